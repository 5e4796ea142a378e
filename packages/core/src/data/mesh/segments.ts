import { listLoopSegments, MeshMode, RESTART } from './primitives.js';

/** Two vertices for each segment, for the three modes of lines. */
export function listSegments(mode: MeshMode, order: Uint32Array): Uint32Array {
  if (mode === MeshMode.Lines) return order.subarray(0, order.length - (order.length % 2));
  if (mode === MeshMode.LineLoop) return listLoopSegments(order);
  const list: number[] = [];
  for (let i = 1; i < order.length; i++) {
    if (order[i - 1] !== RESTART && order[i] !== RESTART) list.push(order[i - 1], order[i]);
  }
  return new Uint32Array(list);
}
