// How a splat is stored, for JavaScript to write and GLSL to read. It takes two blocks of four words:
//
//   places: x, y and z as floats, then red, green and blue in 11, 11 and 10 bits, from -1 to 3.
//   shapes: a triangular matrix that turns a unit ball into the splat, as six signed 16-bit numbers. The last word is
//           their scale as a float, whose sign says whether the splat is antialiased, and whose last byte is the opacity.
//
// Harmonics take a block for each colour channel: 15 signed bytes, and their scale as a power of two.
import type { Splat } from './splat-data.js';

export const BLOCK_WORDS = 4;
export const COEFFICIENTS = 15;
export const HARMONIC_BYTES = 48;
/** How far a splat extends, in standard deviations. It fades to nothing there. */
export const REACH: number = 2 * Math.SQRT2;

/** The packed splats of one `SplatData`. */
export interface PackedSplats {
  readonly places: Uint32Array;
  readonly shapes: Uint32Array;
  readonly harmonics: Uint8Array | undefined;
}

const float = /* @__PURE__ */ new Float32Array(1);
const bits = /* @__PURE__ */ new Uint32Array(float.buffer);
const matrix = /* @__PURE__ */ new Float64Array(6);

function bitsOf(value: number): number {
  float[0] = value;
  return bits[0];
}

const clampedInteger = (value: number, most: number): number => Math.max(0, Math.min(most, value + 0.5)) | 0;

export function packPlace({ position, srgb }: Splat, places: Uint32Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) places[at + axis] = bitsOf(position[axis]);
  const red = clampedInteger((srgb[0] + 1) * 512, 2047);
  const green = clampedInteger((srgb[1] + 1) * 512, 2047);
  places[at + 3] = (red << 21) | (green << 10) | clampedInteger((srgb[2] + 1) * 256, 1023);
}

/** Stores the Cholesky factor of the covariance. Unlike the covariance itself, any rounding of that is a valid shape. */
export function packShape(splat: Splat, antialiased: boolean, shapes: Uint32Array, at: number): void {
  const { 0: x, 1: y, 2: z, 3: w } = splat.rotation;
  const { 0: scaleX, 1: scaleY, 2: scaleZ } = splat.scale;
  // This works for a quaternion of any length, and treats a zero one as the identity.
  const k = 2 / (x * x + y * y + z * z + w * w || 1);
  const ax = (1 - k * (y * y + z * z)) * scaleX;
  const ay = k * (x * y - w * z) * scaleY;
  const az = k * (x * z + w * y) * scaleZ;
  const bx = k * (x * y + w * z) * scaleX;
  const by = (1 - k * (x * x + z * z)) * scaleY;
  const bz = k * (y * z - w * x) * scaleZ;
  const cx = k * (x * z - w * y) * scaleX;
  const cy = k * (y * z + w * x) * scaleY;
  const cz = (1 - k * (x * x + y * y)) * scaleZ;
  const largest = Math.max(Math.abs(scaleX), Math.abs(scaleY), Math.abs(scaleZ), 1e-20);
  // A minimum thickness keeps the divisions below stable for flat or needle-shaped splats.
  const least = 1e-11 * largest * largest;
  matrix[0] = Math.sqrt(ax * ax + ay * ay + az * az + least);
  matrix[1] = (ax * bx + ay * by + az * bz) / matrix[0];
  matrix[2] = (ax * cx + ay * cy + az * cz) / matrix[0];
  matrix[3] = Math.sqrt(bx * bx + by * by + bz * bz + least - matrix[1] * matrix[1]);
  matrix[4] = (bx * cx + by * cy + bz * cz - matrix[1] * matrix[2]) / matrix[3];
  matrix[5] = Math.sqrt(cx * cx + cy * cy + cz * cz + least - matrix[2] * matrix[2] - matrix[4] * matrix[4]);

  bits[0] = bitsOf(largest / 32000) & ~0xff;
  const inverse = 1 / float[0];
  shapes[at + 3] = bits[0] | (antialiased ? 1 << 31 : 0) | clampedInteger(splat.opacity * 255, 255);
  for (let i = 0; i < 3; i++) {
    const low = Math.round(matrix[2 * i] * inverse);
    shapes[at + i] = (Math.round(matrix[2 * i + 1] * inverse) << 16) | (low & 0xffff);
  }
}

/** An upper bound on a packed splat's standard deviations. */
export function sizeOf(shapes: Uint32Array, at: number): number {
  bits[0] = shapes[at + 3] & 0x7fffff00;
  return float[0] * 32001;
}

let harmonicSteps: Float64Array | undefined;

/** Returns false if a coefficient is not finite. */
export function packHarmonics({ harmonics }: Splat, bytes: Uint8Array, at: number): boolean {
  harmonicSteps ??= Float64Array.from({ length: 256 }, (_, code) => 2 ** (code / 16 - 16));
  for (let channel = 0, to = at; channel < 3; channel++, to += 16) {
    let largest = 0;
    for (let i = channel; i < 3 * COEFFICIENTS; i += 3) largest = Math.max(largest, Math.abs(harmonics[i]));
    if (!(largest < Infinity)) return false;
    const code = clampedInteger(Math.ceil(16 * (Math.log2(largest / 127) + 16)), 255);
    const inverse = 1 / harmonicSteps[code];
    for (let i = 0; i < COEFFICIENTS; i++) {
      bytes[to + i] = clampedInteger(harmonics[3 * i + channel] * inverse + 128, 255) - 128;
    }
    bytes[to + COEFFICIENTS] = code;
  }
  return true;
}

export const UNPACKING = /* glsl */ `
vec3 colorOf(uvec4 place) {
  ivec3 steps = ivec3(place.www >> uvec3(21u, 10u, 0u)) & ivec3(2047, 2047, 1023);
  return vec3(steps) * vec3(1.0 / 512.0, 1.0 / 512.0, 1.0 / 256.0) - 1.0;
}

float opacityOf(uvec4 shape) { return float(int(shape.w) & 255) * (1.0 / 255.0); }

bool isAntialiased(uvec4 shape) { return int(shape.w) < 0; }

mat3 matrixOf(uvec4 shape) {
  float scale = uintBitsToFloat(shape.w & 0x7fffff00u);
  vec3 low = vec3(ivec3(shape.xyz << 16u) >> 16) * scale, high = vec3(ivec3(shape.xyz) >> 16) * scale;
  return mat3(low.x, high.x, low.y, 0.0, high.y, low.z, 0.0, 0.0, high.z);
}

// Column n of the weights goes with byte n of each word.
float sumOf(uvec4 block, mat4 weights) {
  float sum = dot(vec4(ivec4(block << 24u) >> 24), weights[0]) + dot(vec4(ivec4(block << 16u) >> 24), weights[1])
    + dot(vec4(ivec4(block << 8u) >> 24), weights[2]) + dot(vec3(ivec3(block.xyz) >> 24), weights[3].xyz);
  return sum * exp2(float(int(block.w >> 24u)) * 0.0625 - 16.0);
}`;
