import type { Mesh } from '@engine/core';
import { finiteFloats, InvalidAnimationError } from '../errors.js';

/** The attributes that the stock `Skinning` library reads. */
export const INDICES = 'HWBoneIndex';
export const WEIGHTS = 'HWBoneWeight';
/** For the fifth to the eighth joint of each vertex. Only a mesh that needs them has them. */
export const MORE_INDICES = 'HWBoneIndex2';
export const MORE_WEIGHTS = 'HWBoneWeight2';
const SET = 4;
const MOST = 8;

/** Two flat lists, with equally many entries for each vertex. */
export interface JointWeights<List = ArrayLike<number>> {
  /** Indices into the armature's joints. */
  readonly indices: List;
  readonly weights: List;
}

/**
 * Sets which joints move each vertex. The mesh must have its positions already. The strongest eight weights are kept,
 * and normalised. A vertex without weight stays where it is.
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
  const room = size > SET ? MOST : SET;
  const keptIndices = new Float32Array(vertexCount * room);
  const kept = new Float32Array(vertexCount * room);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = vertex * room;
    for (let i = vertex * size; i < (vertex + 1) * size; i++) {
      let at = first + room - 1;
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
    // The first four add up to 1 by themselves, for shaders that read no more.
    const sum = kept[first] + kept[first + 1] + kept[first + 2] + kept[first + 3];
    for (let at = first; sum > 0 && at < first + room; at++) kept[at] /= sum;
  }
  const setOf = (values: Float32Array, first: number): Float32Array =>
    room === SET
      ? values
      : new Float32Array(vertexCount * SET).map((_, i) => values[(i >> 2) * MOST + first + (i & 3)]);
  mesh.setBuffer(INDICES, SET, setOf(keptIndices, 0)).setBuffer(WEIGHTS, SET, setOf(kept, 0));
  if (room === MOST && kept.some((weight, i) => i % MOST === SET && weight > 0)) {
    mesh.setBuffer(MORE_INDICES, SET, setOf(keptIndices, SET)).setBuffer(MORE_WEIGHTS, SET, setOf(kept, SET));
  } else for (const name of [MORE_INDICES, MORE_WEIGHTS]) mesh.clearBuffer(name);
}

/** How many joints the mesh holds for each vertex; 0 if it is not skinned. */
export function countJointWeights(mesh: Mesh): 0 | 4 | 8 {
  if (!mesh.hasAttribute(INDICES) || !mesh.hasAttribute(WEIGHTS)) return 0;
  return mesh.hasAttribute(MORE_INDICES) && mesh.hasAttribute(MORE_WEIGHTS) ? MOST : SET;
}

/** A copy of the mesh's joint indices and weights, four for each vertex. Undefined if the mesh is not skinned. */
export function getJointWeights(mesh: Mesh): JointWeights<Float32Array> | undefined {
  return readJointWeights(mesh, SET);
}

/** As `getJointWeights`, with the strongest four or all eight entries for each vertex. */
export function readJointWeights(mesh: Mesh, count: 4 | 8): JointWeights<Float32Array> | undefined {
  const indices = mesh.getAttribute(INDICES)?.read(count);
  const weights = mesh.getAttribute(WEIGHTS)?.read(count);
  if (!indices || !weights) return undefined;
  if (count === SET || countJointWeights(mesh) === SET) return { indices, weights };

  const [moreIndices, more] = [MORE_INDICES, MORE_WEIGHTS].map(
    (name) => mesh.getAttribute(name)?.read(SET) as Float32Array,
  );
  for (let first = 0, from = 0; first < weights.length; first += MOST) {
    let sum = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    for (let at = first + SET; at < first + MOST; at++, from++) {
      indices[at] = moreIndices[from];
      weights[at] = more[from];
      sum += more[from];
    }
    for (let at = first; sum > 0 && at < first + MOST; at++) weights[at] /= sum;
  }
  return { indices, weights };
}
