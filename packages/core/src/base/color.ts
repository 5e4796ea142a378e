import type { ReadonlyVec3, ReadonlyVec4, vec4 } from 'gl-matrix';
import { parseCssColor } from './css-color.js';
import { InvalidArgumentError } from './errors.js';

/** Linear red, green, blue and perhaps alpha, or a CSS colour, which is sRGB: hex, a name, `rgb()`, `hsl()` or `oklch()`. */
export type ColorInput = ReadonlyVec3 | ReadonlyVec4 | string;

/** What a colour may be, for a message. */
export const COLOR_FORMS = '3 or 4 finite numbers, or a CSS colour: hex, a name, rgb(), hsl() or oklch()';

/** Linear red, green, blue and alpha, which is 1 unless given. */
export function toLinearColor(color: ColorInput | ArrayLike<number>, out: vec4 = [0, 0, 0, 0]): vec4 {
  const numbers = typeof color === 'string' ? parseCssColor(color) : color;
  if (!isColor(numbers)) {
    const shown = typeof color === 'string' ? `"${color}"` : typeof color === 'object' ? `[${color}]` : color;
    throw new InvalidArgumentError(`A colour must be ${COLOR_FORMS}; not ${shown}.`);
  }
  for (let i = 0; i < 4; i++) out[i] = numbers[i] ?? 1;
  return out;
}

function isColor(numbers: ArrayLike<number> | undefined): numbers is ArrayLike<number> {
  if (numbers?.length !== 3 && numbers?.length !== 4) return false;
  for (let i = 0; i < numbers.length; i++) if (!Number.isFinite(numbers[i])) return false;
  return true;
}
