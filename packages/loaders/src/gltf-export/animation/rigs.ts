import { type Armature, type Joint, SkinningControl } from '@engine/animation';
import { Geometry, type Spatial } from '@engine/core';
import { mat4 } from 'gl-matrix';
import { Memo } from '../../memo.js';
import type { GltfFile, Json } from '../gltf-file.js';
import { addChild, transformOf } from '../nodes.js';
import type { ClipWriter } from './clips.js';

/** An armature's joints as nodes, by their ids, below one node. */
interface Rig {
  readonly joints: readonly Json[];
  readonly parent: Json;
}

/**
 * The engine deforms each geometry in its own space, and glTF in the space that the joints hang in. So an armature
 * becomes one rig for each space that its geometries are in. Most have just one.
 */
export class Rigs {
  readonly #file: GltfFile;
  readonly #clips: ClipWriter;
  readonly #controls = new Map<Spatial, SkinningControl>();
  readonly #attachments = new Map<Spatial, { joint: Joint; host: Spatial }>();
  readonly #nodes = new Map<Spatial | null, Json>();
  /** Spatials with equal numbers have equal world transforms, at all times. */
  readonly #spaces = new Map<Spatial | null, number>();
  readonly #spacesByPath = new Memo<number>();
  readonly #rigs = new Memo<Rig>();
  readonly #skins = new Memo<number>();
  readonly #commonRoots = new Set<Json>();

  constructor(file: GltfFile, spatials: readonly Spatial[], clips: ClipWriter) {
    this.#file = file;
    this.#clips = clips;
    const above: Spatial[] = [];
    for (let at = spatials[0].parent; at; at = at.parent) above.push(at);
    for (const host of [...above, ...spatials]) {
      for (const control of host.controls.filter((each) => each instanceof SkinningControl)) {
        for (const geometry of control.geometries) this.#controls.set(geometry, control);
        for (const [joint, node] of control.attachmentsNodes) this.#attachments.set(node, { joint, host });
      }
    }
  }

  armatureOf(geometry: Geometry): Armature | undefined {
    return this.#controls.get(geometry)?.armature;
  }

  /** Whether a node must stay, as the one root that glTF asks of a skin's joints. */
  needs(node: Json): boolean {
    return this.#commonRoots.has(node);
  }

  /** Tells it the node of each spatial, parents first. */
  enter(spatial: Spatial, node: Json): void {
    const file = this.#file;
    const isFree =
      this.#clips.moves(spatial) ||
      this.#attachments.has(spatial) ||
      (spatial instanceof Geometry && spatial.ignoreTransform);
    const above = this.#spaces.get(spatial.parent) ?? -1;
    const step = isFree ? `${file.idOf(spatial)}` : JSON.stringify(transformOf(spatial));
    const space = step === '{}' ? above : this.#spacesByPath.get(`${above} ${step}`, () => file.idOf(spatial));
    this.#spaces.set(spatial, space);
    this.#nodes.set(spatial, node);
    const control = spatial.getControl(SkinningControl);
    if (control?.geometries.length === 0) this.#rigOn(spatial, control.armature);
    const joint = this.#attachments.get(spatial)?.joint;
    if (joint) this.#clips.addTarget(joint, node);
  }

  /** The joint's own node, for an attachments node that hangs where its joint does. */
  jointNodeOf(spatial: Spatial, parent: Json): Json | undefined {
    const { joint, host } = this.#attachments.get(spatial) ?? {};
    if (!joint || !host || !this.#nodes.has(host)) return undefined;
    const { joints } = this.#rigOn(host, joint.armature as Armature);
    return (joint.parent ? joints[joint.parent.id] === parent : spatial.parent === host) ? joints[joint.id] : undefined;
  }

  /** With `fixedJoint`, one more joint follows the armature's, and never moves. */
  skinOf(geometry: Geometry, fixedJoint: boolean): number {
    const file = this.#file;
    const { armature, spatial: host } = this.#controls.get(geometry) as SkinningControl;
    const isHostsSpace = this.#spaces.get(host) === this.#spaces.get(geometry);
    const isParentsSpace = this.#spaces.get(geometry.parent) === this.#spaces.get(geometry);
    const rig = this.#rigOn((isHostsSpace ? host : isParentsSpace ? geometry.parent : geometry) as Spatial, armature);
    return this.#skins.get(`${file.idOf(rig)} ${fixedJoint}`, () => {
      const joints = [...rig.joints];
      const binds = armature.joints.map((joint) => joint.inverseModelBindMatrix);
      if (fixedJoint) {
        joints.push(addChild(file, rig.parent, { name: 'fixed' }));
        binds.push(mat4.identity([]));
      }
      if (fixedJoint || armature.roots.length > 1) this.#commonRoots.add(rig.parent);
      // Inverting leaves rounding errors in the last row, where glTF allows none.
      const matrices = Float32Array.from(
        binds.flatMap((bind) => [...bind].map((value, i) => (i % 4 < 3 ? value : Number(i === 15)))),
      );
      return file.indexOf('skins', {
        joints: joints.map((joint) => file.indexOf('nodes', joint)),
        inverseBindMatrices: file.addAccessor(matrices, 16),
      });
    });
  }

  #rigOn(spatial: Spatial, armature: Armature): Rig {
    return this.#rigs.get(`${this.#file.idOf(armature)} ${this.#spaces.get(spatial)}`, () => {
      const parent = this.#nodes.get(spatial) as Json;
      const joints = armature.joints.map((joint): Json => ({ name: joint.name || undefined, ...transformOf(joint) }));
      for (const joint of armature.joints) {
        addChild(this.#file, joint.parent ? joints[joint.parent.id] : parent, joints[joint.id]);
        this.#clips.addTarget(joint, joints[joint.id]);
      }
      return { joints, parent };
    });
  }
}
