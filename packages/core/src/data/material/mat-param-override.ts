import { announce, Change } from '../../base/changes.js';
import { toLinearColor } from '../../base/color.js';
import type { ParameterInput } from './parameter-types.js';

/**
 * Replaces one parameter in every material below a spatial. As in jME, it passes over a material that has no
 * parameter of that name, or whose parameter is of another type.
 */
export class MatParamOverride {
  readonly name: string;
  #value: ParameterInput | null;
  #enabled = true;

  /** `null` unsets the parameter. A CSS colour becomes four linear numbers. */
  constructor(name: string, value: ParameterInput | string | null) {
    this.name = name;
    this.#value = withoutCss(value);
  }

  get value(): ParameterInput | null {
    return this.#value;
  }

  /** After editing an array in place, assign it again. For a `Float32Array` that costs only a copy of its numbers. */
  set value(value: ParameterInput | string | null) {
    const inPlace = value === this.#value && value instanceof Float32Array;
    this.#value = withoutCss(value);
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

function withoutCss(value: ParameterInput | string | null): ParameterInput | null {
  return typeof value === 'string' ? toLinearColor(value) : value;
}
