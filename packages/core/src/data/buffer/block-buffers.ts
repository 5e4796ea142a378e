import { BoundStruct } from '../struct/bound-struct.js';
import { initializeStructs, MappableBuffer } from './mappable-buffer.js';
import { BufferUsage, type UpdateHint } from './usage.js';

/** Options for a `UniformBufferObject` or a `ShaderStorageBufferObject`. */
export interface BlockBufferOptions {
  /** With a struct: how many of them, or how many elements its runtime-sized array has. 1 by default. */
  readonly count?: number;
  readonly updateHint?: UpdateHint;
}

/** A size in bytes, data to copy, or a struct whose size and defaults the buffer takes. */
export type BlockContents = number | ArrayBufferView | BoundStruct;

abstract class BlockBuffer extends MappableBuffer {
  constructor(usage: BufferUsage, contents: BlockContents, { count = 1, updateHint }: BlockBufferOptions) {
    super(contents instanceof BoundStruct ? contents.sizeFor(count) : contents, { usage, updateHint });
    if (contents instanceof BoundStruct) initializeStructs(this, contents);
  }
}

/** The contents of a shader's `uniform` block. */
export class UniformBufferObject extends BlockBuffer {
  constructor(contents: BlockContents, options: BlockBufferOptions = {}) {
    super(BufferUsage.Uniform, contents, options);
  }
}

/** The contents of a shader's `readonly buffer` block, on either backend. */
export class ShaderStorageBufferObject extends BlockBuffer {
  constructor(contents: BlockContents, options: BlockBufferOptions = {}) {
    super(BufferUsage.Storage, contents, options);
  }
}
