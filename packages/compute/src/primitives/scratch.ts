import { type MappableBuffer, ShaderStorageBufferObject } from '@engine/core';

/**
 * A primitive's working buffers. Each input has its own, sized for its full capacity, so that changing the count or
 * alternating between inputs allocates nothing.
 */
export class Scratch {
  readonly #byInput = new WeakMap<MappableBuffer, MappableBuffer[]>();
  readonly #all = new Map<WeakRef<MappableBuffer>, MappableBuffer[]>();

  /** The input's buffer number `index`. Its size is rounded up to whole `uvec4`s. */
  get(input: MappableBuffer, index: number, bytes: number): MappableBuffer {
    const buffers = this.#byInput.get(input) ?? this.#add(input);
    const size = 16 * Math.max(Math.ceil(bytes / 16), 1);
    buffers[index] ??= new ShaderStorageBufferObject(size);
    if (buffers[index].size !== size) buffers[index].resize(size);
    return buffers[index];
  }

  dispose(): void {
    this.#free(() => true);
  }

  #add(input: MappableBuffer): MappableBuffer[] {
    this.#free((other) => other?.disposed ?? true);
    const buffers: MappableBuffer[] = [];
    this.#byInput.set(input, buffers);
    this.#all.set(new WeakRef(input), buffers);
    return buffers;
  }

  #free(isDone: (input: MappableBuffer | undefined) => boolean): void {
    for (const [input, buffers] of this.#all) {
      if (!isDone(input.deref())) continue;
      for (const buffer of buffers.splice(0)) buffer?.dispose();
      this.#all.delete(input);
    }
  }
}
