import { InvalidArgumentError } from '@engine/core';
import { checkNumber } from '../errors.js';
import type { BlendAction, BlendSpace } from './blend-action.js';

/** Spreads any number of actions evenly from `minValue` to `maxValue`, and mixes the two around its value. */
export class LinearBlendSpace implements BlendSpace {
  readonly minValue: number;
  readonly maxValue: number;
  #action: BlendAction | undefined;
  #value: number;
  #weight = 0;

  constructor(minValue: number, maxValue: number) {
    this.minValue = this.#value = checkNumber(minValue, "A blend space's minValue");
    this.maxValue = checkNumber(maxValue, "A blend space's maxValue");
    if (minValue >= maxValue) {
      throw new InvalidArgumentError(`A blend space's minValue, ${minValue}, must be below its maxValue, ${maxValue}.`);
    }
  }

  get weight(): number {
    return this.#weight;
  }

  /** The value that chooses the mix. Beyond `minValue` or `maxValue`, the action at that end plays alone. */
  get value(): number {
    return this.#value;
  }

  set value(value: number) {
    this.setValue(value);
  }

  setValue(value: number): void {
    this.#value = checkNumber(value, "A blend space's value");
    const action = this.#action;
    if (!action) return;
    const last = action.actions.length - 1;
    const place = Math.min(Math.max((value - this.minValue) / (this.maxValue - this.minValue), 0), 1) * last;
    const first = Math.min(Math.floor(place), Math.max(last - 1, 0));
    action.firstActiveIndex = first;
    action.secondActiveIndex = Math.min(first + 1, last);
    this.#weight = place - first;
  }

  setBlendAction(action: BlendAction): void {
    if (this.#action && this.#action !== action) {
      throw new InvalidArgumentError('This blend space serves another BlendAction. Give each its own, or a clone().');
    }
    this.#action = action;
    this.setValue(this.#value);
  }

  clone(): LinearBlendSpace {
    const clone = new LinearBlendSpace(this.minValue, this.maxValue);
    clone.setValue(this.#value);
    return clone;
  }
}
