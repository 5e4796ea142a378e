import { DeviceLimitError } from '../../base/errors.js';
import type { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { nativeUsageOf } from '../../data/buffer/usage.js';
import type { BufferHandle, BufferRole } from '../../driver/descriptors.js';
import type { Driver } from '../../driver/driver.js';
import type { RenderStats } from '../stats.js';
import { Residents } from './residents.js';

/** A buffer's copy on one device, for one role. */
export interface DeviceCopy {
  handle: BufferHandle | undefined;
  size: number;
  /** The version of the contents that it holds. */
  version: number;
  /** How many mesh bindings draw with it. */
  users: number;
}

/** Keeps track of the buffers that kernels have written, whose contents only the device has. */
export interface KernelResults {
  /** Brings the copy of such a buffer up to date. Returns false, and does nothing, for any other buffer. */
  update(buffer: MappableBuffer, role: BufferRole, handle: BufferHandle): boolean;
  read(buffer: MappableBuffer): Promise<ArrayBuffer>;
}

type Copies = Partial<Record<BufferRole, DeviceCopy>>;

const sizeLimits = {
  vertex: 'maxBufferSize',
  index: 'maxBufferSize',
  uniform: 'maxUniformBlockSize',
  storage: 'maxStorageBlockSize',
} as const;

/** Keeps one device's copies of buffers up to date. */
export class BufferCache {
  /** Set by the first kernel. */
  kernels: KernelResults | undefined;
  readonly #driver: Driver;
  readonly #stats: RenderStats;
  readonly #ranges: number[] = [];
  readonly #residents = new Residents<MappableBuffer, Copies>((copies) => {
    for (const copy of Object.values(copies)) this.#destroy(copy);
  });

  constructor(driver: Driver, stats: RenderStats) {
    this.#driver = driver;
    this.#stats = stats;
  }

  /** Uploads what changed since the last call. The handle outlasts a resize. */
  sync(buffer: MappableBuffer, role: BufferRole): BufferHandle {
    const copy = this.#residents.get(buffer)?.[role] ?? this.#copyOf(buffer, role);
    const { memory } = buffer;
    if (copy.handle && copy.version === memory.version) return copy.handle;

    memory.checkAlive();
    this.checkSize(memory.size, role);
    const size = Math.max(memory.bytes.length, 4);
    if (!copy.handle) {
      const { updates, nativeHint } = buffer.updateHint;
      copy.handle = this.#driver.createBuffer({
        role,
        size,
        updates,
        nativeHint,
        nativeUsage: nativeUsageOf(buffer.usage),
      });
      this.#stats.buffers++;
    } else if (size !== copy.size) {
      this.#driver.resizeBuffer(copy.handle, size);
    }
    const ranges = this.#ranges;
    const length = this.kernels?.update(buffer, role, copy.handle) ? 0 : memory.changesSince(copy.version, ranges);
    for (let i = 0; i < length; i += 2) {
      this.#stats.uploadedBytes += this.#driver.writeBuffer(
        copy.handle,
        memory.bytes,
        ranges[i],
        ranges[i + 1] - ranges[i],
      );
    }
    copy.size = size;
    copy.version = memory.version;
    return copy.handle;
  }

  checkSize(size: number, role: BufferRole): void {
    const limit = this.#driver.capabilities[sizeLimits[role]];
    if (size <= limit) return;
    throw new DeviceLimitError(`The ${role} buffer has ${size} bytes, and the device allows ${limit}. Split it.`);
  }

  /** Counts a user of a copy, which is freed when the last one releases it. */
  retain(buffer: MappableBuffer, role: BufferRole): DeviceCopy {
    const copy = this.#copyOf(buffer, role);
    copy.users++;
    return copy;
  }

  release(copy: DeviceCopy): void {
    if (--copy.users === 0) this.#destroy(copy);
  }

  /** Frees the copies of buffers that were disposed or garbage-collected. */
  collect(): void {
    this.#residents.collect();
  }

  dispose(): void {
    this.#residents.clear();
  }

  #copyOf(buffer: MappableBuffer, role: BufferRole): DeviceCopy {
    const copies = this.#residents.get(buffer) ?? this.#residents.add(buffer, {});
    copies[role] ??= { handle: undefined, size: 0, version: 0, users: 0 };
    return copies[role];
  }

  #destroy(copy: DeviceCopy): void {
    if (!copy.handle) return;
    this.#driver.destroyBuffer(copy.handle);
    this.#stats.buffers--;
    copy.handle = undefined;
    copy.version = 0;
  }
}
