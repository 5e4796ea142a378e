import { InvalidArgumentError } from '../base/errors.js';

/** Frames whose lengths add up to a whole number of steps, but for rounding, get all of them. */
const ROUNDING = 1e-6;

/** Scales the frames' time, and divides it into steps of one length. */
export class GameClock {
  time = 0;
  tpf = 0;
  realTpf = 0;
  fixedTime = 0;
  scale = 1;
  step: number = 1 / 60;

  advance(seconds: number): number {
    this.realTpf = seconds;
    this.tpf = seconds * this.scale;
    this.time += this.tpf;
    return this.tpf;
  }

  /** Calls `run` for each step that is due. Once it says that nobody listens, the rest are passed over. */
  catchUp(run: (step: number) => boolean): void {
    for (let due = this.#due(); due > 0; due = this.#due()) {
      const { step } = this;
      this.fixedTime += step;
      if (run(step)) continue;
      this.fixedTime += (due - 1) * step;
      return;
    }
  }

  #due(): number {
    return Math.floor((this.time - this.fixedTime) / this.step + ROUNDING);
  }
}

export function checkTime(name: string, value: number, least: number): number {
  if (Number.isFinite(value) && value >= least) return value;
  throw new InvalidArgumentError(`${name} must be a finite number from ${least} up, not ${value}.`);
}
