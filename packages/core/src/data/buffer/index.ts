export { IndexOutOfRangeError, LayoutMismatchError } from '../memory/errors.js';
export { type BlockBufferOptions, ShaderStorageBufferObject, UniformBufferObject } from './block-buffers.js';
export type { BufferMapping } from './buffer-mapping.js';
export { type BufferOptions, MappableBuffer } from './mappable-buffer.js';
export type { StructMapping, StructPlacement } from './struct-mapping.js';
export { BufferUsage, UpdateHint } from './usage.js';
