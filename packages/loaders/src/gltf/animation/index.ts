// Fetched, with @engine/animation, only for files that have skins, morph targets or animations.

import { AnimComposer } from '@engine/animation';
import type { Node } from '@engine/core';
import type { GltfDocument } from '../document.js';
import type { Hierarchy } from '../hierarchy.js';
import type { BuiltNode } from './built-node.js';
import { readClips } from './clips.js';
import { addMorphs } from './morphs.js';
import { addSkins } from './skins.js';

/** `built` is by each node's place. Afterwards it names the spatials that stand for them now. */
export function animate(document: GltfDocument, hierarchy: Hierarchy, root: Node, built: Map<string, BuiltNode>): void {
  addMorphs(document, built.values());
  const joints = addSkins(document, hierarchy, root, built);
  const clips = readClips(document, built, joints);
  if (clips.length > 0) root.addControl(new AnimComposer(clips));
}
