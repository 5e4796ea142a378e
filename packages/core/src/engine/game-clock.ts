import { InvalidArgumentError } from '../base/errors.js';

/** A tolerance, so that rounding does not cost a step when the frames add up to a whole number of steps. */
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

  /**
   * Calls `run` for each step that is due. Once `run` returns false, because nothing has the hook, the rest are
   * skipped.
   */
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
