import { finiteFloats, InvalidAnimationError } from '../errors.js';
import { lerp, normalizeRotation, slerp } from '../interpolate.js';

/** With `Cubic`, each key holds three values, as in glTF: the slope in, the value, and the slope out, per second. */
export type Interpolation = 'Step' | 'Linear' | 'Cubic';

/** The key times and interpolation that every track has. */
export interface KeyOptions {
  /** In seconds, and in rising order. Two keys at one time make a jump. */
  readonly times: ArrayLike<number>;
  /** `Linear` by default. */
  readonly interpolation?: Interpolation;
}

/** What all tracks have. A `Float32Array` is kept rather than copied, so tracks can share one. */
export abstract class KeyedTrack {
  readonly times: Float32Array;
  readonly interpolation: Interpolation;

  /** @internal */
  constructor(name: string, { times, interpolation = 'Linear' }: KeyOptions) {
    const what = `The key times for "${name}"`;
    this.times = finiteFloats(times, what);
    if (times.length === 0) throw new InvalidAnimationError(`${what} are empty. A track needs at least one key.`);
    for (let i = 1; i < times.length; i++) {
      if (times[i] >= times[i - 1]) continue;
      throw new InvalidAnimationError(
        `${what} must be sorted, but key ${i} at ${times[i]} s follows one at ${times[i - 1]} s.`,
      );
    }
    if (!['Step', 'Linear', 'Cubic'].includes(interpolation)) {
      throw new InvalidAnimationError(`"${interpolation}" is not an interpolation. Use Step, Linear or Cubic.`);
    }
    this.interpolation = interpolation;
  }

  /** The time of the last key. */
  get length(): number {
    return Math.max(this.times[this.times.length - 1], 0);
  }

  /** @internal How many values a list of keys holds. */
  get valueCount(): number {
    return this.times.length * (this.interpolation === 'Cubic' ? 3 : 1);
  }
}

export function checkValues(track: KeyedTrack, values: ArrayLike<number>, size: number, what: string): Float32Array {
  const floats = finiteFloats(values, what);
  const wanted = track.valueCount * size;
  if (floats.length === wanted) return floats;
  const keys = `${track.times.length} ${track.interpolation.toLowerCase()} keys`;
  throw new InvalidAnimationError(`${what} have ${floats.length} numbers, but ${keys} need ${wanted}.`);
}

/** A position in a list of key times. Tracks that share their times share one search. */
export class KeyCursor {
  time = 0.5;
  /** The keys before and after, which are the same one outside the track. */
  key = 0;
  next = 0;
  fraction = 0.5;
  /** Seconds between the two. */
  span = 0.5;
  #times: Float32Array | undefined;
  #interpolation: Interpolation = 'Linear';

  /** Call it after setting `time`. */
  reset(): void {
    this.#times = undefined;
  }

  seek({ times, interpolation }: KeyedTrack): void {
    this.#interpolation = interpolation;
    if (times === this.#times) return;
    this.#times = times;
    // Key times are 32-bit floats, so round the time likewise, or 0.1 would miss the key at 0.1.
    const time = Math.fround(this.time);
    let low = 0;
    let high = times.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    this.key = Math.max(low - 1, 0);
    this.next = Math.min(low, times.length - 1);
    this.span = times[this.next] - times[this.key];
    this.fraction = this.key === this.next ? 0 : (time - times[this.key]) / this.span;
  }

  /** Writes the first `count` numbers of a value that has `size`. */
  sample(values: Float32Array, size: number, out: Float32Array, to: number, count: number): void {
    const from = this.key * size;
    if (this.#interpolation === 'Linear') lerp(out, to, values, from, values, this.next * size, count, this);
    else if (this.#interpolation === 'Cubic') this.#sampleCubic(values, size, out, to, count);
    else for (let i = 0; i < count; i++) out[to + i] = values[from + i];
  }

  sampleRotation(values: Float32Array, out: Float32Array, to: number): void {
    if (this.#interpolation === 'Linear') {
      slerp(out, to, values, this.key * 4, values, this.next * 4, this);
    } else {
      this.sample(values, 4, out, to, 4);
      normalizeRotation(out, to);
    }
  }

  #sampleCubic(values: Float32Array, size: number, out: Float32Array, to: number, count: number): void {
    const t = this.fraction;
    const arrived = t * t * (3 - 2 * t);
    const leaving = t * (1 - t) * (1 - t) * this.span;
    const arriving = t * t * (t - 1) * this.span;
    for (let i = 0; i < count; i++) {
      const a = (this.key * 3 + 1) * size + i;
      const b = (this.next * 3 + 1) * size + i;
      out[to + i] =
        values[a] * (1 - arrived) + values[b] * arrived + values[a + size] * leaving + values[b - size] * arriving;
    }
  }
}
