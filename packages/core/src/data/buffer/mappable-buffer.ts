import { announce, Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import { checkRange } from '../memory/errors.js';
import { Memory } from '../memory/memory.js';
import { BoundStruct } from '../struct/bound-struct.js';
import type { StructDefinition } from '../struct/definition.js';
import { hasDefaults } from '../struct/field-tree.js';
import { BufferLayout } from './buffer-layout.js';
import { BufferMapping } from './buffer-mapping.js';
import { StructMapping, type StructPlacement } from './struct-mapping.js';
import { type BufferUsage, checkUpdateHint, UpdateHint } from './usage.js';

/** Options for a new `MappableBuffer`. */
export interface BufferOptions {
  readonly usage: BufferUsage;
  /** How often the contents change. `UpdateHint.Dynamic` by default. */
  readonly updateHint?: UpdateHint;
}

/** Bytes for the GPU. The contents live on the CPU, and each engine that draws with them uploads what changed. */
export class MappableBuffer {
  readonly usage: BufferUsage;
  readonly updateHint: UpdateHint;
  /** @internal */
  readonly memory: Memory;
  /** @internal */
  readonly mappedLayout = new BufferLayout();

  /** Takes a size in bytes, to start as zeros, or data to copy. */
  constructor(contents: number | ArrayBufferView, options: BufferOptions) {
    const { usage, updateHint = UpdateHint.Dynamic } = options ?? {};
    if (!Number.isInteger(usage) || usage <= 0) {
      throw new InvalidArgumentError('A buffer needs a usage, such as { usage: BufferUsage.Uniform }.');
    }
    checkUpdateHint(updateHint);
    this.usage = usage;
    this.updateHint = updateHint;
    this.memory = new Memory(contents);
    if (ArrayBuffer.isView(contents)) this.mappedLayout.noteRawContents();
  }

  /** In bytes; 0 once disposed. */
  get size(): number {
    return this.memory.size;
  }

  get disposed(): boolean {
    return this.memory.disposed;
  }

  /** @internal The whole contents, padded to a multiple of 4. Replaced by `resize`. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.memory.bytes;
  }

  /** @internal Marks bytes for upload, unchecked. */
  stage(byteOffset: number, byteLength: number): void {
    if (byteLength > 0) this.memory.stage(byteOffset, byteOffset + byteLength);
  }

  /** Opens the raw bytes for editing. Stage what you change, and close the mapping afterwards. */
  map(): BufferMapping {
    this.mappedLayout.noteRawContents();
    return new BufferMapping(this.memory);
  }

  /** Opens the contents as a row of structs with typed fields. Close the mapping afterwards. */
  mapStructs<Definition extends StructDefinition>(
    struct: BoundStruct<Definition>,
    placement: StructPlacement = {},
  ): StructMapping<Definition> {
    if (!(struct instanceof BoundStruct)) {
      throw new InvalidArgumentError(
        'mapStructs takes a struct with a layout, such as struct.bind(StructLayout.std140).',
      );
    }
    const mapping = new StructMapping<Definition>(this, struct, placement);
    const { offset = 0, stride = struct.size } = placement;
    this.mappedLayout.noteStructs(struct, offset, stride);
    return mapping;
  }

  /** A copy of the contents. */
  read(): Uint8Array<ArrayBuffer> {
    this.memory.checkAlive();
    return this.bytes.slice(0, this.size);
  }

  /** Copies data into the buffer and stages it. */
  write(data: ArrayBufferView, byteOffset = 0): void {
    this.memory.checkAlive();
    if (!ArrayBuffer.isView(data))
      throw new InvalidArgumentError('A buffer is written from a typed array or a DataView.');
    checkRange(byteOffset, data.byteLength, this.size, 'bytes');
    this.bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), byteOffset);
    this.stage(byteOffset, data.byteLength);
    this.mappedLayout.noteRawContents();
  }

  /** Keeps the contents that fit, and adds zeros. Open mappings stay valid. */
  resize(size: number): void {
    if (size !== this.size) this.mappedLayout.version++;
    this.memory.resize(size);
  }

  /** Frees the contents, here and in every engine. */
  dispose(): void {
    this.memory.dispose();
    this.mappedLayout.spareCursor = undefined;
    this.mappedLayout.version++;
    announce(this, Change.Disposed);
  }
}

/** Gives a new buffer its layout and the struct's defaults. */
export function initializeStructs(buffer: MappableBuffer, struct: BoundStruct, placement?: StructPlacement): void {
  const mapping = buffer.mapStructs(struct, placement);
  if (hasDefaults(struct)) for (const _ of mapping) mapping.reset();
  mapping.close();
}
