import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { CELL, type Row } from './row-table.js';

/**
 * A table as it is now, followed by the table as it was one step before. Both are in one buffer, so that a shader reads
 * the previous values by adding an offset to an address.
 */
export class DoubledTable {
  readonly buffer = new MappableBuffer(0, { usage: BufferUsage.Storage });
  #seenVersion = 0;
  /** The starts and ends, in bytes, of what the last step changed. */
  readonly #ranges: number[] = [];
  #rangeCount = 0;
  readonly #newRows: Row[] = [];

  /** In cells. */
  get pastAt(): number {
    return this.buffer.size / 2 / CELL;
  }

  /** A row with a new owner has no previous values, so they are taken to equal the present ones. */
  forget(row: Row): void {
    this.#newRows.push(row);
  }

  advance(table: MappableBuffer): void {
    const source = table.memory;
    const { memory } = this.buffer;
    const ranges = this.#ranges;
    const oldSize = memory.size / 2;
    if (oldSize === source.size) {
      for (let i = 0; i < this.#rangeCount; i += 2) this.#remember(ranges[i], ranges[i + 1]);
    } else {
      memory.resize(2 * source.size);
      this.#remember(0, oldSize);
    }
    this.#rangeCount = source.changesSince(this.#seenVersion, ranges);
    this.#seenVersion = source.version;
    for (let i = 0; i < this.#rangeCount; i += 2) {
      memory.bytes.set(source.bytes.subarray(ranges[i], ranges[i + 1]), ranges[i]);
      memory.stage(ranges[i], ranges[i + 1]);
    }
    if (oldSize < source.size) this.#remember(oldSize, source.size);
    for (const { address, length } of this.#newRows.splice(0))
      this.#remember(address * CELL, (address + length) * CELL);
  }

  #remember(start: number, end: number): void {
    const { memory } = this.buffer;
    const offset = memory.size / 2;
    memory.bytes.copyWithin(offset + start, start, end);
    memory.stage(offset + start, offset + end);
  }
}
