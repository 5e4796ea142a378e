import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { CHUNK_SHIFT, transforms, WORLD_SIZE } from '../../scene/spatial/transform-store.js';

const CHUNK_BYTES = (4 * WORLD_SIZE) << CHUNK_SHIFT;

/**
 * World transforms for shaders, by slot, uploaded straight from the store. It is shared by all passes, so culling and
 * sorting never move a matrix.
 */
export class ObjectTable {
  readonly buffer = new MappableBuffer(0, { usage: BufferUsage.Storage });
  #seen = -1;

  /** Stages the chunks that changed. Call `transforms.update()` first. */
  update(): void {
    const seen = this.#seen;
    if (seen === transforms.clock) return;
    this.#seen = transforms.clock;
    const { world, chunkChangedAt, size } = transforms;
    if (this.buffer.size !== world.byteLength) this.buffer.memory.adopt(world.buffer);
    const chunks = Math.ceil(size / (1 << CHUNK_SHIFT));
    for (let chunk = 0; chunk < chunks; chunk++) {
      const first = chunk;
      while (chunk < chunks && chunkChangedAt[chunk] > seen) chunk++;
      this.buffer.stage(first * CHUNK_BYTES, (chunk - first) * CHUNK_BYTES);
    }
  }
}
