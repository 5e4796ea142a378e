import type { BoundStruct } from '../struct/bound-struct.js';
import type { Cursor } from '../struct/cursor.js';

/** Structs that a buffer was mapped with, `stride` bytes apart. */
export interface MappedStructs {
  readonly struct: BoundStruct;
  readonly stride: number;
}

/** What a buffer's mappings and writes have shown of its layout, to check against a shader's block. */
export class BufferLayout {
  /** The latest struct mapping at each byte offset. */
  readonly mappedStructs = new Map<number, MappedStructs>();
  /** Whether some contents came as plain bytes, which cannot be checked. */
  hasRawContents = false;
  /** Changes whenever `checkBlockLayout` might give another answer. */
  version = 0;
  /** The array elements that the last mapping built. */
  spareCursor: Cursor | undefined;

  noteStructs(struct: BoundStruct, offset: number, stride: number): void {
    const before = this.mappedStructs.get(offset);
    if (before?.struct === struct && before.stride === stride) return;
    this.mappedStructs.set(offset, { struct, stride });
    this.version++;
  }

  noteRawContents(): void {
    if (!this.hasRawContents) this.version++;
    this.hasRawContents = true;
  }
}
