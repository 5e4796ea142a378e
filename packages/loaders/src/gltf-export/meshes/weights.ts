import type { JointWeights } from '@engine/animation';

export interface WeightSets {
  /** Four joints and weights for each vertex, in each set. */
  readonly sets: readonly { readonly joints: Uint8Array | Uint16Array; readonly weights: Float32Array }[];
  /** Whether some vertex has no weight. It stays where it is, for which glTF needs a joint: the one after the last. */
  readonly usesFixedJoint: boolean;
}

/** glTF wants a vertex's weights to add up to 1, and to name each joint once. */
export function toWeightSets({ indices, weights }: JointWeights, vertexCount: number, jointCount: number): WeightSets {
  const size = weights.length / vertexCount;
  const sets = Array.from({ length: Math.ceil(size / 4) }, () => ({
    joints: new (jointCount < 256 ? Uint8Array : Uint16Array)(vertexCount * 4),
    weights: new Float32Array(vertexCount * 4),
  }));
  let usesFixedJoint = false;
  const shares = new Map<number, number>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    shares.clear();
    let total = 0;
    for (let at = vertex * size; at < (vertex + 1) * size; at++) {
      if (!(weights[at] > 0 && weights[at] < Infinity)) continue;
      const joint = Math.min(Math.max(Math.trunc(indices[at]) || 0, 0), jointCount - 1);
      shares.set(joint, (shares.get(joint) ?? 0) + weights[at]);
      total += weights[at];
    }
    if (total === 0) {
      usesFixedJoint = true;
      total = 1;
      shares.set(jointCount, 1);
    }
    let place = 0;
    for (const [joint, share] of shares) {
      sets[place >> 2].joints[vertex * 4 + (place & 3)] = joint;
      sets[place >> 2].weights[vertex * 4 + (place & 3)] = share / total;
      place++;
    }
  }
  return { sets, usesFixedJoint };
}
