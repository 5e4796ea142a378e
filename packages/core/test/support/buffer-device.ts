import { headless, headlessCanvas } from '@engine/testing';
import { BufferUsage, MappableBuffer } from '../../src/data/buffer/index.js';
import { BufferCache } from '../../src/gpu/resources/buffer-cache.js';
import { MeshCache } from '../../src/gpu/resources/mesh-cache.js';
import { RenderStats } from '../../src/gpu/stats.js';

/** The buffer and mesh caches of one engine, over a headless driver. */
export async function createDevice(capabilities = {}) {
  const driver = await headless({ capabilities }).create(headlessCanvas(4, 4));
  const stats = new RenderStats();
  const buffers = new BufferCache(driver, stats);
  const meshes = new MeshCache(driver, buffers, new MappableBuffer(64, { usage: BufferUsage.Vertex }));
  /** The writes since the last call. */
  const takeWrites = () => {
    const writes = driver.currentFrame.bufferWrites.splice(0);
    return { calls: writes.length, bytes: writes.reduce((sum, { size }) => sum + size, 0) };
  };
  return { driver, stats, buffers, meshes, takeWrites };
}
