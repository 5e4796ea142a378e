import type { Interpolation } from '@engine/animation';
import { quat } from 'gl-matrix';

/** The keys of one channel. With `Cubic`, each has three values: the slope in, the value and the slope out. */
export interface Keys {
  readonly times: Float32Array;
  readonly values: Float32Array;
  /** Numbers in a value. */
  readonly size: number;
  readonly interpolation: Interpolation;
  readonly isRotation: boolean;
}

type Key = { time: number; value: number[] };

/**
 * The same motion from 0 to `length`, in keys that glTF allows: none before 0, and no two at one time. A glTF clip ends
 * at its last key, so none comes after `length`, and with `mustLast` one is added there.
 */
export function fitKeys(keys: Keys, length: number, mustLast: boolean): Keys {
  const { times, values, interpolation } = keys;
  const [first, last, end] = [times[0], times[times.length - 1], Math.fround(length)];
  const rising = times.every((time, i) => i === 0 || time > times[i - 1]);
  const isSpline = interpolation !== 'Cubic' || times.length > 1;
  if (first >= 0 && (mustLast ? last === end : last <= end) && rising && isSpline) return keys;

  const stride = values.length / times.length;
  const all = Array.from(
    times,
    (time, i): Key => ({ time, value: [...values.subarray(i * stride, (i + 1) * stride)] }),
  );
  if (interpolation === 'Cubic') {
    // These two slopes had no effect, but would beside an added key.
    all[0].value.fill(0, 0, keys.size);
    all[all.length - 1].value.fill(0, 2 * keys.size);
  }
  const kept = all.filter(({ time }) => time >= 0 && time <= end);
  if (kept.length === 0 || (first < 0 && kept[0].time > 0)) kept.unshift(keyAt(0, all, keys));
  if ((mustLast || last > end) && kept[kept.length - 1].time < end) kept.push(keyAt(end, all, keys));
  if (interpolation === 'Cubic' && kept.length === 1) {
    const held = kept[0].value.slice(keys.size, 2 * keys.size);
    return { ...keys, times: Float32Array.of(kept[0].time), values: Float32Array.from(held), interpolation: 'Step' };
  }
  const fitted = separate(Float32Array.from(kept, ({ time }) => time));
  return { ...keys, times: fitted, values: Float32Array.from(kept.flatMap(({ value }) => value)) };
}

/** Of two keys that make a jump, the first moves to the float before, or at 0 the second to the float after. */
function separate(times: Float32Array): Float32Array {
  const bits = new Int32Array(times.map(Math.abs).buffer);
  for (let i = bits.length - 2; i >= 0; i--) bits[i] = Math.max(Math.min(bits[i], bits[i + 1] - 1), 0);
  const result = new Float32Array(bits.buffer);
  for (let i = 1; i < result.length; i++)
    if (result[i] <= result[i - 1]) result[i] = result[i - 1] * (1 + 2 ** -22) + 2 ** -30;
  return result;
}

/** A key that leaves the curve as it is. */
function keyAt(time: number, all: readonly Key[], { size, interpolation, isRotation }: Keys): Key {
  const from = all.findLast((key) => key.time <= time) ?? all[0];
  const to = all.find((key) => key.time > time) ?? from;
  const span = to.time - from.time;
  const t = span > 0 ? (time - from.time) / span : 0;
  const [a, b] = [from.value, to.value];
  if (interpolation === 'Step') return { time, value: a };
  if (interpolation === 'Linear') {
    return { time, value: isRotation ? [...quat.slerp([], a, b, t)] : a.map((value, i) => value + t * (b[i] - value)) };
  }
  const [values, slopes]: number[][] = [[], []];
  for (let i = 0; i < size; i++) {
    const [start, rise, leaving, arriving] = [
      a[size + i],
      b[size + i] - a[size + i],
      a[2 * size + i] * span,
      b[i] * span,
    ];
    const [square, cube] = [3 * rise - 2 * leaving - arriving, leaving + arriving - 2 * rise];
    values.push(start + t * (leaving + t * (square + t * cube)));
    slopes.push(span > 0 ? (leaving + t * (2 * square + 3 * t * cube)) / span : 0);
  }
  return { time, value: [...slopes, ...values, ...slopes] };
}

/** A copy of rotation keys in which the values, though not the slopes, have unit length. */
export function unitRotations({ values, interpolation }: Keys): Float32Array {
  const result = values.slice();
  const [first, step] = interpolation === 'Cubic' ? [4, 12] : [0, 4];
  for (let at = first; at < result.length; at += step) {
    const rotation = result.subarray(at, at + 4);
    if (quat.squaredLength(rotation) === 0) quat.identity(rotation);
    else quat.normalize(rotation, rotation);
  }
  return result;
}

/** Keys in which each number of a value is one of the old value's, times a scale, plus an offset. */
export function mapKeys(keys: Keys, parts: readonly { from: number; scale: number; offset: number }[]): Keys {
  const { values, size, interpolation } = keys;
  if (parts.length === size && parts.every(({ from, scale, offset }, i) => from === i && scale === 1 && !offset))
    return keys;
  const mapped = new Float32Array((values.length / size) * parts.length).map((_, at) => {
    const [value, { from, scale, offset }] = [Math.floor(at / parts.length), parts[at % parts.length]];
    const isSlope = interpolation === 'Cubic' && value % 3 !== 1;
    return values[value * size + from] * scale + (isSlope ? 0 : offset);
  });
  return { ...keys, values: mapped, size: parts.length };
}
