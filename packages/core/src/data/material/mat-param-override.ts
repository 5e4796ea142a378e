import { announce, Change } from '../../base/changes.js';
import type { ParameterInput } from './parameter-types.js';

/**
 * Replaces one parameter in every material below a spatial. As in jME, it passes over a material that has no
 * parameter of that name, or whose parameter is of another type.
 */
export class MatParamOverride {
  readonly name: string;
  #value: ParameterInput | null;
  #enabled = true;

  /** `null` unsets the parameter. */
  constructor(name: string, value: ParameterInput | null) {
    this.name = name;
    this.#value = value;
  }

  get value(): ParameterInput | null {
    return this.#value;
  }

  /** After editing an array in place, assign it again. For a `Float32Array` that costs only a copy of its numbers. */
  set value(value: ParameterInput | null) {
    const inPlace = value === this.#value && value instanceof Float32Array;
    this.#value = value;
    announce(this, inPlace ? Change.Values : Change.Structure);
  }

  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = enabled;
    announce(this, Change.Structure);
  }

  clone(): MatParamOverride {
    const clone = new MatParamOverride(this.name, this.#value);
    clone.#enabled = this.#enabled;
    return clone;
  }
}
