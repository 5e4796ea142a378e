import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { TimerStruct } from '../../data/material/world-structs.js';

/** The frame's times. Few shaders read them, so they reach the buffer only when one does. */
export class TimerUniforms {
  readonly buffer = new MappableBuffer(TimerStruct.bind('std140').size, { usage: BufferUsage.Uniform });
  readonly #fields = this.buffer.mapStructs(TimerStruct.bind('std140')).get();
  #time = 0;
  #tpf = 0;
  #stale = false;

  set(time: number, tpf: number): void {
    this.#time = time;
    this.#tpf = tpf;
    this.#stale = true;
  }

  update(): void {
    if (!this.#stale) return;
    this.#stale = false;
    this.#fields.time.set(this.#time);
    this.#fields.tpf.set(this.#tpf);
    this.#fields.frameRate.set(this.#tpf > 0 ? 1 / this.#tpf : 0);
  }
}
