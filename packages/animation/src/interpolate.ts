/** How far to go from one value to the next. It is an object because a bare number would be boxed at each call. */
export interface Fraction {
  readonly fraction: number;
}

/** Above this cosine, three terms of the sine's series are as exact as a float. */
const NEAR = 0.95;

/** Interpolates `count` numbers from `a` at `i` to `b` at `j`, into `out` at `to`. */
export function lerp(
  out: Float32Array,
  to: number,
  a: Float32Array,
  i: number,
  b: Float32Array,
  j: number,
  count: number,
  { fraction }: Fraction,
): void {
  for (let n = 0; n < count; n++) out[to + n] = a[i + n] * (1 - fraction) + b[j + n] * fraction;
}

/** The same for unit quaternions, along the shorter arc. */
export function slerp(
  out: Float32Array,
  to: number,
  a: Float32Array,
  i: number,
  b: Float32Array,
  j: number,
  { fraction }: Fraction,
): void {
  const dot = a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 3] * b[j + 3];
  const cosine = Math.abs(dot);
  let first = 1 - fraction;
  let second = fraction;
  if (cosine > NEAR) {
    const squaredAngle = 2 * (1 - cosine) * (1 + (1 - cosine) / 6);
    const p = first * first * squaredAngle;
    const q = second * second * squaredAngle;
    first *= 1 - p * (1 / 6 - p * (1 / 120));
    second *= 1 - q * (1 / 6 - q * (1 / 120));
  } else {
    const angle = Math.acos(cosine);
    first = Math.sin(first * angle);
    second = Math.sin(second * angle);
  }
  if (dot < 0) second = -second;
  const x = a[i] * first + b[j] * second;
  const y = a[i + 1] * first + b[j + 1] * second;
  const z = a[i + 2] * first + b[j + 2] * second;
  const w = a[i + 3] * first + b[j + 3] * second;
  const scale = 1 / Math.sqrt(x * x + y * y + z * z + w * w);
  out[to] = x * scale;
  out[to + 1] = y * scale;
  out[to + 2] = z * scale;
  out[to + 3] = w * scale;
}

/** A quaternion of no length becomes the identity. */
export function normalizeRotation(values: Float32Array, at: number): void {
  const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2 + values[at + 3] ** 2);
  if (length === 0) values[at + 3] = 1;
  else for (let i = at; i < at + 4; i++) values[i] /= length;
}
