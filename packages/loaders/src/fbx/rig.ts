import { AnimComposer, type Joint, MorphControl, type MorphTarget, SkinningControl } from '@engine/animation';
import type { Geometry, Node, Spatial } from '@engine/core';
import { type Channel, channelsOf, readShape, type Shape, toTarget } from './blend-shapes.js';
import { bakeClips } from './clips.js';
import type { FbxDocument, FbxObject } from './document.js';
import type { Hierarchy } from './hierarchy.js';
import type { Part } from './meshes.js';
import { Skeleton } from './skeleton.js';
import { readTakes } from './takes.js';

/** All in a file that needs the animation package: skins, blend shapes and takes. */
export class Rig {
  readonly skeleton: Skeleton;
  readonly #document: FbxDocument;
  readonly #hierarchy: Hierarchy;
  readonly #control: SkinningControl | undefined;
  readonly #morphed = new Map<Geometry, readonly Channel[]>();
  /** By model. Its parts share them. */
  readonly #blends = new Map<FbxObject, { readonly channels: Channel[]; shapes?: Shape[] }>();
  readonly #targets = new Map<Part, MorphTarget[]>();

  /** Joints and skinned geometries are in the space of `stage`. */
  constructor(document: FbxDocument, hierarchy: Hierarchy, stage: Node) {
    this.#document = document;
    this.#hierarchy = hierarchy;
    this.skeleton = new Skeleton(document, hierarchy);
    this.#control = this.skeleton.armature && new SkinningControl(this.skeleton.armature);
    if (this.#control) stage.addControl(this.#control);
  }

  /** The node that follows a model, if that is a joint. */
  nodeOf(model: FbxObject): Node | undefined {
    const joint = this.skeleton.joints.get(model);
    return joint && this.#control?.getAttachmentsNode(joint.id);
  }

  deform(geometry: Geometry, part: Part, model: FbxObject, source: FbxObject): void {
    const skin = this.skeleton.skins.get(model);
    skin?.influences.applyTo(geometry.mesh, part.points);
    const blend = this.#blends.get(model) ?? { channels: channelsOf(model, source) };
    this.#blends.set(model, blend);
    const { channels } = blend;
    if (channels.length === 0) return;
    let targets = this.#targets.get(part);
    if (!targets) {
      blend.shapes ??= channels.map((channel) => readShape(this.#document, channel, skin?.placement));
      targets = blend.shapes.map((shape) => toTarget(this.#document, shape, part));
      this.#targets.set(part, targets);
    }
    geometry.addControl(
      new MorphControl(
        targets,
        channels.map(({ percent, weightAt }) => weightAt(percent)),
      ),
    );
    this.#morphed.set(geometry, channels);
  }

  finish(root: Node, nodes: ReadonlyMap<FbxObject, Spatial>): void {
    this.#control?.rebind();
    const models = new Map<FbxObject, Joint | Spatial>([...nodes, ...this.skeleton.joints]);
    const targets = { hierarchy: this.#hierarchy, models, morphed: this.#morphed };
    const clips = bakeClips(this.#document, readTakes(this.#document), targets);
    if (clips.length > 0) root.addControl(new AnimComposer(clips));
  }
}
