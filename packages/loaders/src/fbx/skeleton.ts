import { Armature, Joint } from '@engine/animation';
import { mat4 } from 'gl-matrix';
import { Influences } from '../shared/influences.js';
import { MOST_BINDS_COMPARED } from '../shared/limits.js';
import type { FbxDocument, FbxObject } from './document.js';
import { boneOf, clustersOf, geometryOf, type Hierarchy } from './hierarchy.js';
import { AT_REST, geometricMatrix, localTransform } from './transforms.js';

export interface Skin {
  /** From the mesh's space to the one in which it was bound. */
  readonly placement: mat4;
  readonly influences: Influences;
}

/** One armature for the whole file: every bone of a skin, with all above it and the bones below it. */
export class Skeleton {
  readonly joints = new Map<FbxObject, Joint>();
  /** By model. */
  readonly skins = new Map<FbxObject, Skin>();
  readonly armature: Armature | undefined;
  readonly #document: FbxDocument;
  /** Those that vertices name come first, and any that only lead to them after. */
  readonly #bound: Joint[] = [];
  /** By bone: the index of each of its joints in `#bound`. */
  readonly #binds = new Map<Joint, { readonly index: number; readonly inverseBind: mat4 }[]>();

  constructor(document: FbxDocument, hierarchy: Hierarchy) {
    this.#document = document;
    const clusters = new Map([...hierarchy.keys()].map((model) => [model, clustersOf(geometryOf(model), hierarchy)]));
    const bones = new Set<FbxObject>();
    for (const cluster of [...clusters.values()].flat()) {
      for (let at = boneOf(cluster); hierarchy.has(at) && !bones.has(at); at = hierarchy.get(at) as FbxObject)
        bones.add(at);
    }
    for (const [model, parent] of hierarchy) {
      if (!bones.has(model) && !(this.joints.has(parent) && model.subtype.startsWith('Limb'))) continue;
      const joint = new Joint(model.name, localTransform(model, parent, AT_REST));
      this.joints.get(parent)?.addChild(joint);
      this.joints.set(model, joint);
    }
    for (const [model, list] of clusters) if (list.length > 0) this.skins.set(model, this.#readSkin(model, list));
    if (bones.size > 0) this.armature = new Armature([...new Set([...this.#bound, ...this.joints.values()])]);
  }

  #readSkin(model: FbxObject, clusters: readonly FbxObject[]): Skin {
    const document = this.#document;
    const matrixOf = (cluster: FbxObject, name: string): mat4 => {
      const values = document.floats(cluster, cluster.record, name);
      if (values.length === 16) return values;
      cluster.record.child(name)?.warn(`a ${name} that is not 16 numbers is ignored.`);
      return mat4.create();
    };
    const toBone = (cluster: FbxObject): mat4 =>
      mat4.multiply(mat4.create(), matrixOf(cluster, 'Transform'), geometricMatrix(model));
    // In bind space, a file's meshes usually agree on each bone's matrix, and so can share its joint.
    const placement = mat4.multiply(mat4.create(), matrixOf(clusters[0], 'TransformLink'), toBone(clusters[0]));
    const inverse = mat4.invert(mat4.create(), placement) ?? mat4.identity(placement);

    const pointCount = Math.floor((geometryOf(model) as FbxObject).record.numbers('Vertices').length / 3);
    document.allowance.spend(pointCount * 32, `The skin of "${model.name}"`);
    const influences = new Influences(pointCount);
    for (const cluster of clusters) {
      const joint = this.#bind(
        this.joints.get(boneOf(cluster)) as Joint,
        mat4.multiply(mat4.create(), toBone(cluster), inverse),
      );
      const weights = document.floats(cluster, cluster.record, 'Weights');
      for (const [i, point] of Int32Array.from(cluster.record.numbers('Indexes')).entries()) {
        if (point >= 0 && point < pointCount) influences.add(point, joint, weights[i]);
        else cluster.warn(`the skin of "${model.name}" weighs points that the mesh lacks.`);
      }
    }
    return { placement, influences };
  }

  /** A joint has one bind matrix, so a mesh that was bound in another pose gets a joint of its own on the bone. */
  #bind(bone: Joint, inverseBind: mat4): number {
    const size = Math.max(...Array.from(inverseBind, Math.abs));
    const binds = this.#binds.get(bone) ?? [];
    const known = binds
      .slice(0, MOST_BINDS_COMPARED)
      .find((other) =>
        Array.from(other.inverseBind).every((value, i) => Math.abs(value - inverseBind[i]) < 1e-5 * size),
      );
    if (known) return known.index;
    const joint = binds.length > 0 ? new Joint(`${bone.name} (bound again)`) : bone;
    if (joint !== bone) bone.addChild(joint);
    joint.inverseModelBindMatrix = inverseBind;
    binds.push({ index: this.#bound.length, inverseBind });
    this.#binds.set(bone, binds);
    return this.#bound.push(joint) - 1;
  }
}
