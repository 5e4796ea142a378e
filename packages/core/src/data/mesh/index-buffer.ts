import { InvalidArgumentError } from '../../base/errors.js';
import { MappableBuffer } from '../buffer/mappable-buffer.js';
import { BufferUsage, UpdateHint } from '../buffer/usage.js';
import { checkIndex, IndexOutOfRangeError } from '../memory/errors.js';

/** The typed arrays that can hold indices. */
export type IndexArray = Uint8Array | Uint16Array | Uint32Array;
/** Plain numbers are stored in 16 bits if they fit, else in 32. */
export type IndexData = IndexArray | readonly number[];

const arrayTypes = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

/** Indices of 8, 16 or 32 bits. In strips, fans and loops the largest value of that width starts a new run. */
export class IndexBuffer {
  readonly buffer: MappableBuffer;
  #bytesPerIndex: 1 | 2 | 4;
  #scannedVersion = 0;
  #highest = -1;
  #hasLargestValue = false;

  constructor(data: IndexData, { updateHint = UpdateHint.Static }: { readonly updateHint?: UpdateHint } = {}) {
    const values = toIndexArray(data);
    this.buffer = new MappableBuffer(values, { usage: BufferUsage.Index, updateHint });
    this.#bytesPerIndex = values.BYTES_PER_ELEMENT as 1 | 2 | 4;
  }

  get bytesPerIndex(): 1 | 2 | 4 {
    return this.#bytesPerIndex;
  }

  get count(): number {
    return Math.floor(this.buffer.size / this.#bytesPerIndex);
  }

  get(position: number): number {
    const values = viewIndices(this);
    checkIndex(position, values.length, 'the index buffer');
    return values[position];
  }

  set(position: number, index: number): void {
    const values = viewIndices(this);
    checkIndex(position, values.length, 'the index buffer');
    checkIndex(index, largestValueOf(this) + 1, "the buffer's width");
    values[position] = index;
    this.buffer.stage(position * this.#bytesPerIndex, this.#bytesPerIndex);
  }

  /** A copy of all indices. */
  read(): IndexArray {
    return viewIndices(this).slice();
  }

  /** Replaces all indices, with any number of any width. */
  updateData(data: IndexData): void {
    const values = toIndexArray(data);
    this.buffer.resize(values.byteLength);
    this.buffer.write(values);
    this.#bytesPerIndex = values.BYTES_PER_ELEMENT as 1 | 2 | 4;
  }

  clone(): IndexBuffer {
    return new IndexBuffer(viewIndices(this), this.buffer);
  }

  /** @internal Throws if an index names no vertex. */
  check(vertexCount: number, restarts: boolean): void {
    const { version } = this.buffer.memory;
    const largestValue = largestValueOf(this);
    if (version !== this.#scannedVersion) {
      const values = viewIndices(this);
      const highest = highestOf(values);
      this.#hasLargestValue = highest === largestValue;
      this.#highest = this.#hasLargestValue ? highestBelow(values, largestValue) : highest;
      this.#scannedVersion = version;
    }
    const highest = this.#hasLargestValue && !restarts ? largestValue : this.#highest;
    if (highest < vertexCount) return;
    throw new IndexOutOfRangeError(
      `Index ${highest}, at position ${viewIndices(this).indexOf(highest)}, is past the end of the mesh's ${vertexCount} vertices. Set the vertices and the mode before the indices.`,
    );
  }
}

/**
 * The highest index, or -1 if there is none. This loop dominates loading a large mesh. High indices tend to come last,
 * and the bitwise OR of eight is at least their maximum, so from the end most groups of eight take one comparison.
 */
function highestOf(values: IndexArray): number {
  let highest = -1;
  let end = values.length;
  for (; end >= 8; end -= 8) {
    const some = values[end - 1] | values[end - 2] | values[end - 3] | values[end - 4];
    if ((some | values[end - 5] | values[end - 6] | values[end - 7] | values[end - 8]) >>> 0 <= highest) continue;
    for (let i = end - 8; i < end; i++) if (values[i] > highest) highest = values[i];
  }
  for (let i = 0; i < end; i++) if (values[i] > highest) highest = values[i];
  return highest;
}

function highestBelow(values: IndexArray, limit: number): number {
  let highest = -1;
  for (let i = 0; i < values.length; i++) if (values[i] > highest && values[i] < limit) highest = values[i];
  return highest;
}

function toIndexArray(data: IndexData): IndexArray {
  if (data instanceof Uint8Array || data instanceof Uint16Array || data instanceof Uint32Array) return data;
  if (!Array.isArray(data)) {
    throw new InvalidArgumentError(
      'Indices must be a Uint8Array, a Uint16Array, a Uint32Array or an array of numbers.',
    );
  }
  for (const index of data) checkIndex(index, 2 ** 32, 'a mesh');
  return data.some((index) => index >= 0xffff) ? new Uint32Array(data) : new Uint16Array(data);
}

/** The indices themselves, not a copy. */
export function viewIndices(indices: IndexBuffer): IndexArray {
  indices.buffer.memory.checkAlive();
  return new arrayTypes[indices.bytesPerIndex](indices.buffer.bytes.buffer, 0, indices.count);
}

export function largestValueOf(indices: IndexBuffer): number {
  return 256 ** indices.bytesPerIndex - 1;
}
