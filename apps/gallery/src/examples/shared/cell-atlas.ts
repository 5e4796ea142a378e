import type { vec3 } from 'gl-matrix';

/** A kind of cell, and the curve along which it grows out of another. */
interface Lineage {
  readonly name: string;
  readonly curve: readonly [vec3, vec3, vec3];
  /** The hours since the stem cell, at the curve's two ends. */
  readonly hours: readonly [number, number];
  readonly spread: number;
}

const CLONES = 28;
const STEM: vec3 = [-2.9, -1.2, 0.6];
const MYELOID: vec3 = [-0.6, 0.4, -0.6];
const LYMPHOID: vec3 = [-0.2, -1.3, 1.4];

export const LINEAGES: readonly Lineage[] = [
  { name: 'Stem cells', curve: [[-2.2, -0.9, 0.4], [-2.6, -1.1, 0.5], STEM], hours: [14, 0], spread: 0.33 },
  { name: 'Myeloid', curve: [STEM, [-2, 0.3, 0], MYELOID], hours: [4, 40], spread: 0.17 },
  { name: 'Lymphoid', curve: [STEM, [-1.5, -1.8, 1.2], LYMPHOID], hours: [4, 36], spread: 0.16 },
  { name: 'Red cells', curve: [MYELOID, [-1.2, 2, -1], [-2.7, 1.7, -1.4]], hours: [40, 96], spread: 0.26 },
  { name: 'Platelets', curve: [MYELOID, [0.1, 1.2, -1.2], [0.3, 2, -1.8]], hours: [40, 72], spread: 0.18 },
  { name: 'Neutrophils', curve: [MYELOID, [1.6, 0.2, -1.4], [2.9, 1.5, -1.3]], hours: [40, 100], spread: 0.3 },
  { name: 'Monocytes', curve: [MYELOID, [0.6, 0.7, 0.4], [1.2, 0.9, 1.2]], hours: [40, 80], spread: 0.2 },
  { name: 'T cells', curve: [LYMPHOID, [1.8, -1.8, 1.6], [3, -0.6, 0.6]], hours: [36, 92], spread: 0.3 },
  { name: 'B cells', curve: [LYMPHOID, [0.4, -1.2, -0.6], [1.6, -1.5, -1.7]], hours: [36, 76], spread: 0.22 },
];

export function lineageOf(cell: number): Lineage {
  return LINEAGES[cell % LINEAGES.length];
}

/** From 0 to 1, and always the same for the same two numbers. */
function random(cell: number, draw: number): number {
  let bits = Math.imul(cell * 8 + draw + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
}

function gaussian(cell: number, axis: number): number {
  return Math.sqrt(-2 * Math.log(random(cell, 1 + axis))) * Math.cos(2 * Math.PI * random(cell, 4 + axis));
}

/** Made-up measurements of blood cells as they mature: a place in an embedding, and an age in hours. */
export function measureCells(first: number, count: number): { positions: Float32Array; values: Float32Array } {
  const positions = new Float32Array(3 * count);
  const values = new Float32Array(count);
  for (let i = 0, cell = first; i < count; i++, cell++) {
    const { curve, hours, spread } = lineageOf(cell);
    // The cells of one clone follow a strand of their own, and a few stray far from it.
    const clone = -1 - (cell % (CLONES * LINEAGES.length));
    const t = random(cell, 0) ** 0.8 * (0.8 + 0.25 * random(clone, 0));
    const scatter = (0.008 + 0.016 * t ** 4) / random(cell, 7) ** 0.3;
    for (let axis = 0; axis < 3; axis++) {
      const middle = (1 - t) ** 2 * curve[0][axis] + 2 * t * (1 - t) * curve[1][axis] + t ** 2 * curve[2][axis];
      const strand = gaussian(clone, axis) * (0.15 + t ** 2) + 0.3 * t * Math.sin(7 * t + 6 * random(clone, 1 + axis));
      positions[3 * i + axis] = middle + spread * strand + scatter * gaussian(cell, axis);
    }
    values[i] = hours[0] + (hours[1] - hours[0]) * t + 14 * random(clone, 7);
  }
  return { positions, values };
}
