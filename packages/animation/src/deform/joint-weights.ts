import type { Mesh } from '@engine/core';
import { finiteFloats, InvalidAnimationError } from '../errors.js';

/** The attributes that the stock `Skinning` library reads. */
export const INDICES = 'HWBoneIndex';
export const WEIGHTS = 'HWBoneWeight';
export const INFLUENCES = 4;

/** Two flat lists, with equally many entries for each vertex. */
export interface JointWeights<List = ArrayLike<number>> {
  /** Indices into the armature's joints. */
  readonly indices: List;
  readonly weights: List;
}

/**
 * Says which joints move each vertex of a mesh that has its positions. The strongest four are kept, and scaled to add
 * up to 1. A vertex without weight stays where it is.
 */
export function setJointWeights(mesh: Mesh, { indices, weights }: JointWeights): void {
  const given = finiteFloats(weights, 'Joint weights');
  const { vertexCount } = mesh;
  const size = given.length === 0 ? 0 : given.length / vertexCount;
  if (indices?.length !== given.length || !Number.isInteger(size)) {
    throw new InvalidAnimationError(
      `${indices?.length} joint indices and ${given.length} weights do not fit ${vertexCount} vertices. ` +
        'Give each vertex equally many of both.',
    );
  }
  const keptIndices = new Float32Array(vertexCount * INFLUENCES);
  const kept = new Float32Array(vertexCount * INFLUENCES);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = vertex * INFLUENCES;
    for (let i = vertex * size; i < (vertex + 1) * size; i++) {
      let at = first + INFLUENCES - 1;
      if (given[i] <= kept[at]) continue;
      if (!Number.isInteger(indices[i]) || indices[i] < 0) {
        throw new InvalidAnimationError(`Vertex ${vertex} names the joint ${indices[i]}, which is not an index.`);
      }
      for (; at > first && kept[at - 1] < given[i]; at--) {
        kept[at] = kept[at - 1];
        keptIndices[at] = keptIndices[at - 1];
      }
      kept[at] = given[i];
      keptIndices[at] = indices[i];
    }
    const sum = kept[first] + kept[first + 1] + kept[first + 2] + kept[first + 3];
    for (let at = first; sum > 0 && at < first + INFLUENCES; at++) kept[at] /= sum;
  }
  mesh.setBuffer(INDICES, INFLUENCES, keptIndices).setBuffer(WEIGHTS, INFLUENCES, kept);
}

/** Copies, with four entries for each vertex; undefined if the mesh is not skinned. */
export function getJointWeights(mesh: Mesh): JointWeights<Float32Array> | undefined {
  const indices = mesh.getAttribute(INDICES)?.read(INFLUENCES);
  const weights = mesh.getAttribute(WEIGHTS)?.read(INFLUENCES);
  return indices && weights && { indices, weights };
}
