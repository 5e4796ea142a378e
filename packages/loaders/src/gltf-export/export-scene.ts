import { Spatial } from '@engine/core';
import { SaveError } from '../saving/errors.js';
import { classNameOf } from '../saving/place.js';
import { GltfFile } from './gltf-file.js';
import { SceneWriter } from './scene-writer.js';

export async function exportScene(root: Spatial, warn: (message: string) => void): Promise<Uint8Array<ArrayBuffer>> {
  if (!(root instanceof Spatial)) {
    const given = classNameOf(root);
    const hint = given === 'Promise' ? ' Was an await forgotten?' : '';
    throw new SaveError(`exportGltf takes a Node or a Geometry, not ${root ? `a ${given}` : root}.${hint}`);
  }
  const file = new GltfFile();
  // Written synchronously, so that a scene which is playing is captured at one moment.
  new SceneWriter(file, root).write();
  // One after another, for a decoded image is large.
  for (const finish of file.pending) await finish();
  for (const message of file.losses.messages) warn(message);
  return file.toGlb();
}
