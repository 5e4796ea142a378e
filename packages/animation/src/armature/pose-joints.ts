import { ROTATION, SCALE, TRANSFORM_SIZE } from '../transform.js';

export interface JointArrays {
  /** Joint indices, parents first. */
  readonly order: Int32Array;
  readonly parents: Int32Array;
  readonly local: Float32Array;
  /** Matrices, whose last rows are never written. */
  readonly inverseBind: Float32Array;
  readonly model: Float32Array;
  readonly skinning: Float32Array;
}

/**
 * Local transforms → model matrices → skinning matrices. The maths is inlined, because it dominates a crowd's frame
 * time.
 */
export function poseJoints({ order, parents, local, inverseBind, model, skinning }: JointArrays): void {
  for (let n = 0; n < order.length; n++) {
    const joint = order[n];
    const from = joint * TRANSFORM_SIZE;
    const x = local[from + ROTATION];
    const y = local[from + ROTATION + 1];
    const z = local[from + ROTATION + 2];
    const w = local[from + ROTATION + 3];
    const sx = local[from + SCALE];
    const sy = local[from + SCALE + 1];
    const sz = local[from + SCALE + 2];
    // The columns of the local matrix are a, b, c and d.
    const ax = (1 - 2 * (y * y + z * z)) * sx;
    const ay = 2 * (x * y + z * w) * sx;
    const az = 2 * (x * z - y * w) * sx;
    const bx = 2 * (x * y - z * w) * sy;
    const by = (1 - 2 * (x * x + z * z)) * sy;
    const bz = 2 * (y * z + x * w) * sy;
    const cx = 2 * (x * z + y * w) * sz;
    const cy = 2 * (y * z - x * w) * sz;
    const cz = (1 - 2 * (x * x + y * y)) * sz;
    const dx = local[from];
    const dy = local[from + 1];
    const dz = local[from + 2];
    const at = joint * 16;
    const parent = parents[joint] * 16;
    for (let row = 0; row < 3; row++) {
      const p = model[parent + row];
      const q = model[parent + row + 4];
      const r = model[parent + row + 8];
      const a = p * ax + q * ay + r * az;
      const b = p * bx + q * by + r * bz;
      const c = p * cx + q * cy + r * cz;
      const d = p * dx + q * dy + r * dz + model[parent + row + 12];
      const to = at + row;
      model[to] = a;
      model[to + 4] = b;
      model[to + 8] = c;
      model[to + 12] = d;
      skinning[to] = a * inverseBind[at] + b * inverseBind[at + 1] + c * inverseBind[at + 2];
      skinning[to + 4] = a * inverseBind[at + 4] + b * inverseBind[at + 5] + c * inverseBind[at + 6];
      skinning[to + 8] = a * inverseBind[at + 8] + b * inverseBind[at + 9] + c * inverseBind[at + 10];
      skinning[to + 12] = a * inverseBind[at + 12] + b * inverseBind[at + 13] + c * inverseBind[at + 14] + d;
    }
  }
}

export function identities(count: number): Float32Array {
  return new Float32Array(count * 16).map((_, i) => Number((i % 16) % 5 === 0));
}
