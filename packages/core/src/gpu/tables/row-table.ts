import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import type { BufferUsage } from '../../data/buffer/usage.js';

/** Bytes in a cell: one vec4. Addresses and lengths count cells. */
export const CELL = 16;

export interface Row {
  readonly address: number;
  readonly length: number;
}

/** One growing buffer that many owners take rows of, so that none needs a buffer or a bind group of its own. */
export class RowTable {
  readonly buffer: MappableBuffer;
  #end = 0;
  /** By the power of two that their length was rounded up to. */
  readonly #free: number[][] = [];

  constructor(usage: BufferUsage) {
    this.buffer = new MappableBuffer(16 * CELL, { usage });
  }

  /** The row may hold what its last owner left. The buffer's views are replaced if it grows. */
  allocate(length: number): number {
    const power = powerFor(length);
    const reused = this.#free[power]?.pop();
    if (reused !== undefined) return reused;
    const address = this.#end;
    this.#end += 2 ** power;
    if (this.#end * CELL > this.buffer.size) this.buffer.resize(Math.max(this.#end * CELL, this.buffer.size * 2));
    return address;
  }

  free(address: number, length: number): void {
    const power = powerFor(length);
    this.#free[power] ??= [];
    this.#free[power].push(address);
  }
}

function powerFor(length: number): number {
  return length <= 1 ? 0 : 32 - Math.clz32(length - 1);
}
