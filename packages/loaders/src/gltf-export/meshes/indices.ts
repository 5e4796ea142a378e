import type { Mesh, MeshMode } from '@engine/core';

const MODES: Record<MeshMode, number> = {
  Points: 0,
  Lines: 1,
  LineLoop: 2,
  LineStrip: 3,
  Triangles: 4,
  TriangleStrip: 5,
  TriangleFan: 6,
};
const LIST_STEPS: Partial<Record<MeshMode, number>> = { Points: 1, Lines: 2, Triangles: 3 };

export interface Topology {
  readonly mode: number;
  /** Undefined where the vertices are drawn in order. */
  readonly indices: Uint16Array | Uint32Array | undefined;
}

/** Undefined if the mesh draws nothing. glTF cannot restart a strip, fan or loop, so those that do become lists. */
export function topologyOf(mesh: Mesh): Topology | undefined {
  const { vertexCount } = mesh;
  let { mode } = mesh;
  let order: ArrayLike<number> & { slice(start: number, end: number): ArrayLike<number> };
  const stored = mesh.indices?.read() ?? Uint32Array.from({ length: vertexCount }, (_, i) => i);
  const hasTriangles = mode.startsWith('Triangle');
  order = stored;
  if (!LIST_STEPS[mode] && stored.some((index: number) => index >= vertexCount)) {
    order = hasTriangles ? mesh.readTriangles() : segmentsOf(stored, vertexCount, mode === 'LineLoop');
    mode = hasTriangles ? 'Triangles' : 'Lines';
  }
  const count = order.length - (order.length % (LIST_STEPS[mode] ?? 1));
  if (count < (hasTriangles ? 3 : mode === 'Points' ? 1 : 2)) return undefined;
  if (!mesh.indices && count === vertexCount) return { mode: MODES[mode], indices: undefined };
  // The largest value of a width must not be an index.
  const Indices = vertexCount <= 0xffff ? Uint16Array : Uint32Array;
  return { mode: MODES[mode], indices: new Indices(order.slice(0, count)) };
}

function segmentsOf(order: ArrayLike<number>, vertexCount: number, closed: boolean): number[] {
  const segments: number[] = [];
  for (let i = 0, start = 0; i < order.length; i++) {
    if (order[i] >= vertexCount) start = i + 1;
    else if (order[i + 1] < vertexCount) segments.push(order[i], order[i + 1]);
    else if (closed && i > start) segments.push(order[i], order[start]);
  }
  return segments;
}
