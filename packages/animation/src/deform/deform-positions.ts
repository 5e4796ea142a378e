import type { Mesh } from '@engine/core';
import { countJointWeights, readJointWeights } from './joint-weights.js';
import type { PackedTargets } from './morph-target.js';

/** Morphs and skins positions on the CPU, as the stock shader libraries do. Only picking needs it. */
export function deformPositions(
  mesh: Mesh,
  morph: { readonly packed: PackedTargets; readonly weights: Float32Array } | undefined,
  matrices: Float32Array | undefined,
): Float32Array {
  const positions = mesh.readPositions();
  for (const [index, { positions: offsets }] of morph?.packed.targets.entries() ?? []) {
    const weight = morph?.weights[index];
    if (weight && offsets) for (let i = 0; i < offsets.length; i++) positions[i] += weight * offsets[i];
  }
  const count = countJointWeights(mesh);
  const skin = matrices && count && readJointWeights(mesh, count);
  if (!matrices || !skin) return positions;

  const { indices, weights } = skin;
  for (let to = 0, first = 0; to < positions.length; to += 3, first += count) {
    let total = 0;
    for (let i = first; i < first + count; i++) total += weights[i];
    if (!(total > 0)) continue;
    const x = positions[to];
    const y = positions[to + 1];
    const z = positions[to + 2];
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = first; i < first + count; i++) {
        if (weights[i] === 0) continue;
        const at = indices[i] * 16 + axis;
        sum += weights[i] * (matrices[at] * x + matrices[at + 4] * y + matrices[at + 8] * z + matrices[at + 12]);
      }
      positions[to + axis] = sum / total;
    }
  }
  return positions;
}
