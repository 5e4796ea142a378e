import { MeshoptSimplifier, type SimplifierFlags } from 'meshoptimizer/simplifier';
import { Surface } from './surface-distance.js';

export interface SimplifyInput {
  /** A row of floats for each vertex: its position, its offset in each pose, and then its other attributes. */
  readonly bytes: Uint8Array;
  readonly indices: Uint32Array;
  readonly poses: number;
  /** For each column: how much a change in it matters, and whether a jump in it is a seam to keep. */
  readonly weights: readonly number[];
  readonly seams: readonly boolean[];
  /** Asks for even triangles, which bend better. */
  readonly deforms: boolean;
}

export interface SimplifiedLevel {
  readonly indices: Uint32Array;
  /** In the units of the positions. */
  readonly error: number;
}

const FEWEST_TRIANGLES = 16;
/** A level that keeps more than this share of the one before is not worth its memory. */
const STALLED = 0.8;
/** As a share of the mesh's size. */
const LARGEST_ERROR = 0.25;
/** meshoptimizer's limit, and its flag for a vertex that may slide along a seam but not leave it. */
const MOST_WEIGHTS = 32;
const PROTECT = 2;

/** Makes ever coarser levels, each with about half the triangles of the one before. */
export async function simplify(input: SimplifyInput): Promise<SimplifiedLevel[]> {
  await MeshoptSimplifier.ready;
  const rows = new Float32Array(input.bytes.buffer, input.bytes.byteOffset, input.bytes.length / 4);
  const stride = input.weights.length;
  const weights = input.weights.slice(0, MOST_WEIGHTS);
  const flags: SimplifierFlags[] = ['Permissive', 'Prune', ...(input.deforms ? (['Regularize'] as const) : [])];
  const size = MeshoptSimplifier.getScale(rows, stride);
  const poses = Array.from({ length: input.poses + 1 }, (_, pose) => positionsIn(rows, stride, pose));
  let indices = weld(rows, stride, input.indices);
  const originals = poses.map((positions) => new Surface(positions, indices));
  let locks: Uint8Array | null = findSeams(rows, input.seams);
  let [estimate, error] = [0, 0];
  const levels: SimplifiedLevel[] = [];
  while (indices.length >= 6 * FEWEST_TRIANGLES) {
    const target = 3 * Math.floor(indices.length / 6);
    const [fewer, step] = MeshoptSimplifier.simplifyWithAttributes(
      ...([indices, rows, stride, rows, stride, weights, locks, target, LARGEST_ERROR, flags] as const),
    );
    if (fewer.length === 0 || fewer.length > STALLED * indices.length) {
      if (!locks) break;
      // Only seams are left to collapse, so unlock them. The resulting change in the attributes counts as error.
      locks = null;
      continue;
    }
    indices = fewer;
    // The estimate covers shading, but is an average that understates how far the surface moves. So that is measured.
    estimate = Math.hypot(estimate, step * size);
    error = Math.max(error, estimate);
    for (const [pose, original] of originals.entries()) {
      const coarse = new Surface(poses[pose], indices);
      error = original.strayFrom(coarse, coarse.strayFrom(original, error));
    }
    levels.push({ indices, error });
  }
  return levels;
}

/** Pose 0 is the mesh at rest. */
function positionsIn(rows: Float32Array, stride: number, pose: number): Float32Array {
  return new Float32Array((3 * rows.length) / stride).map((_, i) => {
    const at = Math.floor(i / 3) * stride + (i % 3);
    return rows[at] + (pose > 0 ? rows[at + 3 * pose] : 0);
  });
}

/** Gives equal vertices one index. Without that, the triangles of an unindexed mesh have no neighbours. */
function weld(rows: Float32Array, stride: number, indices: Uint32Array): Uint32Array {
  const words = new Uint32Array(rows.buffer, rows.byteOffset, rows.length);
  const count = rows.length / stride;
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count))).fill(-1);
  const equal = (a: number, b: number): boolean => {
    for (let i = 0; i < stride; i++) if (words[a * stride + i] !== words[b * stride + i]) return false;
    return true;
  };
  const first = new Uint32Array(count).map((_, vertex) => {
    let hash = 0;
    for (let i = 0; i < stride; i++) {
      hash = Math.imul(hash ^ words[vertex * stride + i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (table.length - 1);
    while (table[slot] >= 0 && !equal(table[slot], vertex)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = vertex;
    return table[slot];
  });
  return indices.map((index) => first[index]);
}

function findSeams(rows: Float32Array, seams: readonly boolean[]): Uint8Array {
  const stride = seams.length;
  const twins = MeshoptSimplifier.generatePositionRemap(rows, stride);
  const locks = new Uint8Array(twins.length);
  for (const [vertex, twin] of twins.entries()) {
    if (twin !== vertex && seams.some((seam, i) => seam && rows[vertex * stride + i] !== rows[twin * stride + i]))
      locks[vertex] = locks[twin] = PROTECT;
  }
  return locks;
}
