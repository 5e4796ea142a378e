import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { BufferUsage } from '../../data/buffer/usage.js';
import { TimerStruct } from '../../data/material/world-structs.js';
import type { DeviceChanges } from '../device-changes.js';

/** The frame's times. Few shaders read them, so they reach the buffer only when one does. */
export class TimerUniforms {
  readonly buffer = new MappableBuffer(TimerStruct.bind('std140').size, { usage: BufferUsage.Uniform });
  readonly #fields = this.buffer.mapStructs(TimerStruct.bind('std140')).get();
  /** When the times last differed from those before. */
  changedAt = 0;
  readonly #changes: DeviceChanges;
  #time = 0;
  #tpf = 0;
  #speed = 1;
  #stale = false;

  constructor(changes: DeviceChanges) {
    this.#changes = changes;
  }

  get time(): number {
    return this.#time;
  }

  set(time: number, tpf: number, speed: number): void {
    if (time !== this.#time || tpf !== this.#tpf || speed !== this.#speed) this.changedAt = this.#changes.now;
    this.#time = time;
    this.#tpf = tpf;
    this.#speed = speed;
    this.#stale = true;
  }

  update(): void {
    if (!this.#stale) return;
    this.#stale = false;
    this.#fields.time.set(this.#time);
    this.#fields.tpf.set(this.#tpf);
    this.#fields.frameRate.set(this.#tpf > 0 ? this.#speed / this.#tpf : 0);
    this.#fields.speed.set(this.#speed);
    this.#fields.deltaTime.set([(this.#time / 3600) % 1, this.#time % 3600]);
    this.#fields.intTime.set(Math.round(this.#time * 1000) % 2 ** 31);
  }
}
