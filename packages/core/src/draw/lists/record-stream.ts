import { CELL, type RowTable } from '../../gpu/tables/row-table.js';

/** Words in a record: an address in the object table, a material's row, a lights' row, and then flags in a batch or the pass in a stream. */
export const RECORD_SIZE = 4;

/** One draw list's range of the instance stream. Records that have not changed are not uploaded again. */
export class RecordStream {
  /** The record that is written next, counted from the start of the whole stream. */
  next = 0;
  /** Counts the rewinds. */
  round = 0;
  /** Counts the records that came out different. */
  writes = 0;
  readonly #table: RowTable;
  #address = 0;
  #capacity = 0;
  #words: Int32Array = new Int32Array(0);

  constructor(table: RowTable) {
    this.#table = table;
  }

  /** Starts again, with room for that many records. */
  rewind(capacity: number): void {
    if (capacity > this.#capacity) {
      this.free();
      // The new range holds nothing from the last round.
      this.round++;
      this.#capacity = 2 ** Math.ceil(Math.log2(capacity));
      this.#address = this.#table.allocate(this.#capacity);
    }
    this.#words = this.#table.buffer.memory.ints;
    this.next = this.#address;
    this.round++;
  }

  /** Appends a batch member's record, for one pass over its lights. */
  push(records: Uint32Array, member: number, pass: number): void {
    const words = this.#words;
    const from = member * RECORD_SIZE;
    const to = this.next++ * RECORD_SIZE;
    const object = records[from];
    const row = records[from + 1];
    const lights = records[from + 2];
    if (words[to] === object && words[to + 1] === row && words[to + 2] === lights && words[to + 3] === pass) return;
    this.writes++;
    words[to] = object;
    words[to + 1] = row;
    words[to + 2] = lights;
    words[to + 3] = pass;
    this.#table.buffer.stage(to * 4, CELL);
  }

  free(): void {
    if (this.#capacity > 0) this.#table.free(this.#address, this.#capacity);
    this.#capacity = 0;
  }
}
