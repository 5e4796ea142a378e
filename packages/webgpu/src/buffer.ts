import type { BufferDescriptor, BufferHandle, BufferRole } from '@engine/core/driver';
import type { Device } from './device.js';

export class GpuBuffer implements BufferHandle {
  readonly kind = 'buffer';
  /** A resize replaces it. */
  native: GPUBuffer;
  private readonly usage: GPUBufferUsageFlags;
  private readonly alignment: number;

  constructor(
    private readonly device: Device,
    { role, size, nativeUsage = 0 }: BufferDescriptor,
  ) {
    const { COPY_DST, COPY_SRC, INDIRECT } = GPUBufferUsage;
    const forKernels = role === 'storage' ? COPY_SRC | INDIRECT : 0;
    this.usage = GPUBufferUsage[role.toUpperCase() as Uppercase<BufferRole>] | COPY_DST | forKernels | nativeUsage;
    // A uniform struct is padded to whole vectors. A storage buffer's size must be exact, for it sets array lengths.
    this.alignment = role === 'uniform' ? 16 : 4;
    this.native = this.allocate(size);
  }

  resize(size: number): void {
    this.destroy();
    this.native = this.allocate(size);
    this.device.bufferEpoch++;
  }

  destroy(): void {
    this.device.retire(this.native);
  }

  private allocate(size: number): GPUBuffer {
    return this.device.gpu.createBuffer({ size: Math.ceil(size / this.alignment) * this.alignment, usage: this.usage });
  }
}
