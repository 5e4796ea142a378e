import { DeviceError, DeviceLimitError } from '../base/errors.js';
import type { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import type { ComputeDriver } from '../driver/compute-driver.js';
import type { BufferHandle, BufferRole, KernelHandle } from '../driver/descriptors.js';
import type { Device } from '../gpu/device.js';
import type { KernelResults } from '../gpu/resources/buffer-cache.js';
import { Residents } from '../gpu/resources/residents.js';
import { WrittenBuffer } from './written-buffer.js';

/** What the kernels of one device have in common. A loss replaces it with the device. */
export class DeviceKernels implements KernelResults {
  readonly loaded: Promise<ComputeDriver>;
  /** Set once `loaded` has resolved, and so before any kernel exists. */
  compute!: ComputeDriver;
  readonly handles = new Residents<{ readonly disposed: boolean }, KernelHandle>((handle) =>
    this.compute.destroyKernel(handle),
  );
  readonly #device: Device;
  readonly #written = new WeakMap<MappableBuffer, WrittenBuffer>();
  /** The last of the dispatches and reads that wait, in order, for a kernel to be compiled again. It never rejects. */
  #backlog: Promise<unknown> | undefined;

  private constructor(device: Device) {
    this.#device = device;
    const missing = (): Promise<never> => Promise.reject(new DeviceLimitError('This driver runs no kernels.'));
    this.loaded = (device.driver.loadCompute?.() ?? missing()).then(
      (compute) => (this.compute = compute),
      (error) => {
        // The next kernel fetches it again.
        device.buffers.kernels = undefined;
        throw error;
      },
    );
  }

  static of(device: Device): DeviceKernels {
    device.buffers.kernels ??= new DeviceKernels(device);
    return device.buffers.kernels as DeviceKernels;
  }

  get hasBacklog(): boolean {
    return this.#backlog !== undefined;
  }

  /** Runs an action after all that waits already. */
  enqueue<Result>(action: () => Result): Promise<Awaited<Result>> {
    const result = Promise.resolve(this.#backlog).then(action) as Promise<Awaited<Result>>;
    const settled = result
      .catch(() => {})
      .then(() => {
        if (this.#backlog === settled) this.#backlog = undefined;
      });
    this.#backlog = settled;
    return result;
  }

  /** Says that a kernel has just written the buffer's storage copy. */
  noteWrite(buffer: MappableBuffer): void {
    if (!this.#recordOf(buffer)) this.#written.set(buffer, new WrittenBuffer(buffer.memory));
    buffer.memory.touch();
  }

  update(buffer: MappableBuffer, role: BufferRole, handle: BufferHandle): boolean {
    const record = this.#recordOf(buffer);
    if (!record) return false;
    if (role === 'storage') this.#device.stats.uploadedBytes += record.upload(this.compute, handle);
    else this.compute.copyBuffer(this.#device.buffers.sync(buffer, 'storage'), handle);
    return true;
  }

  read(buffer: MappableBuffer): Promise<ArrayBuffer> {
    // Wrapped, so that what follows in the backlog waits only for the read to start.
    return this.hasBacklog ? this.enqueue(() => [this.#read(buffer)]).then(([bytes]) => bytes) : this.#read(buffer);
  }

  async #read(buffer: MappableBuffer): Promise<ArrayBuffer> {
    if (!this.#recordOf(buffer)) return buffer.read().buffer;
    const { size } = buffer;
    const bytes = await this.compute.readBuffer(this.#device.buffers.sync(buffer, 'storage')).catch((cause: Error) => {
      throw new DeviceError(`The buffer could not be read, and what kernels wrote to it is gone. ${cause.message}`, {
        cause,
      });
    });
    return bytes.buffer.byteLength === size ? bytes.buffer : bytes.slice(0, size).buffer;
  }

  #recordOf(buffer: MappableBuffer): WrittenBuffer | undefined {
    const record = this.#written.get(buffer);
    return record?.bytes === buffer.bytes ? record : undefined;
  }
}
