import { MappableBuffer } from '../../buffer/mappable-buffer.js';
import { BufferUsage } from '../../buffer/usage.js';
import { CHUNK_SHIFT, transforms, WORLD_SIZE } from '../../scene/transform-store.js';

const CHUNK_FLOATS = WORLD_SIZE << CHUNK_SHIFT;

/** World transforms for shaders, by slot. It is shared by all passes, so culling and sorting never move a matrix. */
export class ObjectTable {
  readonly buffer = new MappableBuffer(CHUNK_FLOATS * 4, { usage: BufferUsage.Storage });
  #seen = 0;

  /** Copies the chunks that changed. Call `transforms.update()` first. */
  update(): void {
    const seen = this.#seen;
    if (seen === transforms.clock) return;
    this.#seen = transforms.clock;
    const { world, chunkChangedAt, size } = transforms;
    if (this.buffer.size < world.byteLength) this.buffer.resize(world.byteLength);
    const chunks = Math.ceil(size / (1 << CHUNK_SHIFT));
    const { floats } = this.buffer.memory;
    for (let chunk = 0; chunk < chunks; chunk++) {
      const start = chunk * CHUNK_FLOATS;
      while (chunk < chunks && chunkChangedAt[chunk] > seen) chunk++;
      const end = chunk * CHUNK_FLOATS;
      // A view makes a long run much faster to copy, but is an allocation, which short runs may be too many for.
      if (end - start > 8 * CHUNK_FLOATS) floats.set(world.subarray(start, end), start);
      else for (let i = start; i < end; i++) floats[i] = world[i];
      this.buffer.stage(start * 4, (end - start) * 4);
    }
  }
}
