import { decodeSrgb } from '../conformance/values.js';
import type { Picture } from '../screenshot/picture.js';

/** Three numbers for each pixel, a plane for each. */
export type Planes = readonly [Float32Array, Float32Array, Float32Array];
export type Triple = [number, number, number];

/** Linear sRGB to CIE XYZ, each row divided by the D65 white, so that white is (1, 1, 1). */
const TO_XYZ = [0.433953, 0.376219, 0.189828, 0.212671, 0.71516, 0.072169, 0.017758, 0.109477, 0.872766];
const FROM_XYZ = [3.079933, -1.53715, -0.542782, -0.921235, 1.875991, 0.045244, 0.052891, -0.204041, 1.151152];

function transform(m: readonly number[], a: number, b: number, c: number): Triple {
  return [m[0] * a + m[1] * b + m[2] * c, m[3] * a + m[4] * b + m[5] * c, m[6] * a + m[7] * b + m[8] * c];
}

/** Luminance, red against green, and yellow against blue. All are linear in light, so they can be blurred. */
export function opponentPlanes({ width, height, data }: Picture): Planes {
  const linear = Float32Array.from({ length: 256 }, (_, level) => decodeSrgb(level / 255));
  const size = width * height;
  const planes = [new Float32Array(size), new Float32Array(size), new Float32Array(size)] as const;
  for (let i = 0; i < size; i++) {
    const [x, y, z] = transform(TO_XYZ, linear[data[4 * i]], linear[data[4 * i + 1]], linear[data[4 * i + 2]]);
    planes[0][i] = y;
    planes[1][i] = x - y;
    planes[2][i] = y - z;
  }
  return planes;
}

/** The nearest colour that a display can show, in linear sRGB. */
export function displayable(luminance: number, redGreen: number, yellowBlue: number): Triple {
  const [r, g, b] = transform(FROM_XYZ, luminance + redGreen, luminance, luminance - yellowBlue);
  return [Math.min(Math.max(r, 0), 1), Math.min(Math.max(g, 0), 1), Math.min(Math.max(b, 0), 1)];
}

function labCurve(value: number): number {
  return value > (6 / 29) ** 3 ? Math.cbrt(value) : (value * 841) / 108 + 4 / 29;
}

/** CIE L*a*b*, with chroma scaled by lightness: dark colours are harder to tell apart (the Hunt effect). */
function appearanceOf([r, g, b]: Triple): Triple {
  const xyz = transform(TO_XYZ, r, g, b);
  const y = labCurve(xyz[1]);
  const lightness = 116 * y - 16;
  return [lightness, 5 * lightness * (labCurve(xyz[0]) - y), 2 * lightness * (y - labCurve(xyz[2]))];
}

/** The HyAB distance between two linear colours, which holds for large differences too. */
export function colourDistance(one: Triple, other: Triple): number {
  const p = appearanceOf(one);
  const q = appearanceOf(other);
  return Math.abs(p[0] - q[0]) + Math.sqrt((p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2);
}
