import type { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import type { CameraUniforms } from './camera-uniforms.js';

/** Blocks that one draw list's shaders need, beyond what the device's tables hold. */
export interface OwnBlocks {
  /** By the name of a block of bind group 0. They come before the engine's own. */
  readonly buffers: Readonly<Record<string, MappableBuffer>>;
  /** Fills and uploads them, once the device's tables and the list's camera block are up to date. */
  update(camera: CameraUniforms, rehearsing: boolean): void;
  dispose(): void;
}
