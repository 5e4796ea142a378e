import type { Memory } from '../data/memory/memory.js';
import type { ComputeDriver } from '../driver/compute-driver.js';
import type { BufferHandle } from '../driver/descriptors.js';

/** A buffer may be written by the kernels of several engines, and must keep none of them alive. */
const followers = new WeakMap<Uint8Array, WeakRef<WrittenBuffer>[]>();

/** A buffer that kernels have written on one device. It notes which words the CPU has written since they last went there. */
export class WrittenBuffer {
  /** The contents that it follows. A resize replaces them. */
  readonly bytes: Uint8Array;
  /** 1 for each such word. All lie from `#first` to before `#end`. */
  #edited: Uint8Array | undefined;
  #first = Infinity;
  #end = 0;

  constructor(memory: Memory) {
    this.bytes = memory.bytes;
    const all = [...(followers.get(this.bytes) ?? []).filter((one) => one.deref()), new WeakRef(this)];
    followers.set(this.bytes, all);
    memory.onWrite = WrittenBuffer.#tell(all);
  }

  static #tell(all: readonly WeakRef<WrittenBuffer>[]): Memory['onWrite'] {
    return (start, size) => {
      for (let i = 0; i < all.length; i++) {
        const one = all[i].deref();
        if (one) one.#note(start >> 2, (start + size + 3) >> 2);
      }
    };
  }

  /** Sends those words and no others. Returns how many bytes they were. */
  upload(compute: ComputeDriver, handle: BufferHandle): number {
    if (!this.#edited || this.#end === 0) return 0;
    const base = this.#first;
    const edited = this.#edited.subarray(base, this.#end);
    let sent = 0;
    for (let first = 0, end = 0; first >= 0; first = edited.indexOf(1, end)) {
      end = edited.indexOf(0, first);
      if (end < 0) end = edited.length;
      compute.patchBuffer(handle, this.bytes, 4 * (base + first), 4 * (end - first));
      sent += 4 * (end - first);
    }
    edited.fill(0);
    this.#first = Infinity;
    this.#end = 0;
    return sent;
  }

  #note(first: number, end: number): void {
    this.#edited ??= new Uint8Array(this.bytes.length / 4);
    this.#edited.fill(1, first, end);
    this.#first = Math.min(this.#first, first);
    this.#end = Math.max(this.#end, end);
  }
}
