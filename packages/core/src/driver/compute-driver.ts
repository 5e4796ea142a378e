import type { KernelProgram } from '@engine/shader/kernel';
import type { Binding, BufferHandle, KernelHandle } from './descriptors.js';

/** What one kernel and one dispatch may ask for. */
export interface ComputeLimits {
  readonly maxWorkGroupSize: readonly [x: number, y: number, z: number];
  /** The most invocations in one work group. */
  readonly maxInvocations: number;
  /** The most work groups in each dimension of a dispatch. */
  readonly maxWorkGroups: number;
  readonly maxSharedBytes: number;
  readonly maxWrittenImages: number;
}

/**
 * The part of a driver that runs kernels. Its calls come between passes, take effect in order with the driver's own, and
 * follow the same rules after a loss.
 */
export interface ComputeDriver {
  readonly limits: ComputeLimits;

  /** Without the capability `nativeCompute`, the program has no `obstacle`. */
  createKernel(program: KernelProgram): Promise<KernelHandle>;
  destroyKernel(kernel: KernelHandle): void;

  /**
   * Takes one binding for each of the program's resources, and the bytes of its loose uniforms, and keeps neither array.
   * What is written is bound only once. An image is level 0 of its texture. No number of work groups is 0.
   */
  dispatch(
    kernel: KernelHandle,
    bindings: readonly Binding[],
    uniforms: Uint8Array,
    x: number,
    y: number,
    z: number,
  ): void;
  /** With the capability `indirect`: the three numbers are 32-bit words in a storage buffer that the kernel does not write. */
  dispatchIndirect?(
    kernel: KernelHandle,
    bindings: readonly Binding[],
    uniforms: Uint8Array,
    buffer: BufferHandle,
    offset: number,
  ): void;

  /** As `writeBuffer` for a storage buffer, but the range is never widened, for the bytes beside it are a kernel's. */
  patchBuffer(buffer: BufferHandle, contents: Uint8Array, offset: number, size: number): void;
  /** Copies a whole storage buffer to a vertex or uniform buffer of the same size. */
  copyBuffer(source: BufferHandle, destination: BufferHandle): void;
  /** A whole storage buffer as it is now, without waiting for the device. */
  readBuffer(buffer: BufferHandle): Promise<Uint8Array<ArrayBuffer>>;
}
