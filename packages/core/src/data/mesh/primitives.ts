import { type IndexBuffer, largestValueOf, viewIndices } from './index-buffer.js';

/** How a mesh's vertices, in the order of its indices, make primitives. */
export const MeshMode = {
  Points: 'Points',
  Lines: 'Lines',
  LineStrip: 'LineStrip',
  LineLoop: 'LineLoop',
  Triangles: 'Triangles',
  TriangleStrip: 'TriangleStrip',
  TriangleFan: 'TriangleFan',
} as const;
/** One of the values of `MeshMode`. */
export type MeshMode = (typeof MeshMode)[keyof typeof MeshMode];

export const RESTART = 0xffffffff;

export function hasTriangles(mode: MeshMode): boolean {
  return mode.startsWith('Triangle');
}

/** Strips, fans and loops are runs of connected primitives, which an index can restart. */
export function hasRuns(mode: MeshMode): boolean {
  return mode !== MeshMode.Points && mode !== MeshMode.Lines && mode !== MeshMode.Triangles;
}

/** The vertices in drawing order, with `RESTART` between runs. A value that names a vertex never restarts. */
export function vertexOrder(mode: MeshMode, indices: IndexBuffer | undefined, vertexCount: number): Uint32Array {
  if (!indices) return new Uint32Array(vertexCount).map((_, index) => index);
  const order = new Uint32Array(viewIndices(indices));
  const largestValue = largestValueOf(indices);
  if (!hasRuns(mode) || largestValue < vertexCount) return order;
  return order.map((index) => (index === largestValue ? RESTART : index));
}

/** Three vertices for each triangle, wound as OpenGL winds them; none for points and lines. */
export function listTriangles(mode: MeshMode, order: Uint32Array): Uint32Array {
  if (!hasTriangles(mode)) return new Uint32Array(0);
  if (mode === MeshMode.Triangles) return order.subarray(0, order.length - (order.length % 3));
  const list: number[] = [];
  for (const run of splitRuns(order)) {
    for (let i = 2; i < run.length; i++) {
      if (mode === MeshMode.TriangleFan) list.push(run[0], run[i - 1], run[i]);
      else if (i % 2 === 0) list.push(run[i - 2], run[i - 1], run[i]);
      else list.push(run[i - 1], run[i - 2], run[i]);
    }
  }
  return new Uint32Array(list);
}

/** Two vertices for each segment of closed loops. */
export function listLoopSegments(order: Uint32Array): Uint32Array {
  const list: number[] = [];
  for (const run of splitRuns(order)) {
    for (let i = 0; i < run.length && run.length > 1; i++) list.push(run[i], run[(i + 1) % run.length]);
  }
  return new Uint32Array(list);
}

function* splitRuns(order: Uint32Array): Generator<Uint32Array> {
  for (let start = 0; start < order.length; ) {
    const restart = order.indexOf(RESTART, start);
    const end = restart < 0 ? order.length : restart;
    yield order.subarray(start, end);
    start = end + 1;
  }
}
