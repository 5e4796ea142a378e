import type { Memory } from '../memory/memory.js';
import type { IndexBuffer } from './index-buffer.js';
import type { Mesh } from './mesh.js';

/** All that holds a mesh's vertices and indices. Each announces its own edits. */
export function memoriesOf(mesh: Mesh): Memory[] {
  const levels = mesh.indices
    ? Array.from({ length: mesh.lodLevelCount }, (_, i) => mesh.getLodLevel(i) as IndexBuffer)
    : [];
  const buffers = [...mesh.vertexBuffers, ...levels].map(({ buffer }) => buffer);
  return buffers.concat(mesh.indirect ?? []).map(({ memory }) => memory);
}

/** Whether a mapping of the mesh's data is open. Writes through one are not announced. */
export function isMapped(mesh: Mesh): boolean {
  const { vertexBuffers, lodLevelCount } = mesh;
  for (let i = 0; i < vertexBuffers.length; i++) if (vertexBuffers[i].buffer.memory.cursors > 0) return true;
  for (let i = 0; i < lodLevelCount; i++) if (mesh.getLodLevel(i)?.buffer.memory.cursors) return true;
  return Boolean(mesh.indirect?.memory.cursors);
}
