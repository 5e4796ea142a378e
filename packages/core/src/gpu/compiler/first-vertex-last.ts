import { hasTriangles, listLoopSegments, listTriangles, type MeshMode, RESTART } from '../../data/mesh/primitives.js';

/** Lists each line or triangle with the vertex that gives its `flat` values moved to the end. Winding is kept. */
export function listFirstVertexLast(mode: MeshMode, order: Uint32Array): Uint32Array {
  const list: number[] = [];
  const size = hasTriangles(mode) ? 3 : 2;
  if (mode.endsWith('Strip')) {
    for (let i = 0, start = 0; i < order.length; i++) {
      if (order[i] === RESTART) start = i + 1;
      else if (i - start < size - 1) continue;
      else if (size === 2) list.push(order[i], order[i - 1]);
      else if ((i - start) % 2 === 0) list.push(order[i - 1], order[i], order[i - 2]);
      else list.push(order[i], order[i - 1], order[i - 2]);
    }
  } else {
    const plain = size === 3 ? listTriangles(mode, order) : mode === 'LineLoop' ? listLoopSegments(order) : order;
    for (let i = 0; i + size <= plain.length; i += size) list.push(...plain.subarray(i + 1, i + size), plain[i]);
  }
  return new Uint32Array(list);
}
