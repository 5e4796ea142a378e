import type { FbxRecord } from './record.js';

export const TICKS_PER_SECOND = 46_186_158_000;
const CONSTANT = 0x2;
const CUBIC = 0x8;
const TAKES_NEXT = 0x100;

/** A value, and how it leads to the next. */
interface Key {
  readonly time: number;
  readonly value: number;
  readonly kind: 'hold' | 'next' | 'linear' | 'cubic';
  /** Per second: out of this key, and into the next. */
  readonly slopes: readonly [number, number];
}

/** One number over time. Tangent weights are ignored. */
export class Curve {
  readonly keys: readonly Key[];

  private constructor(keys: Key[], record?: FbxRecord) {
    const sound = ({ time, value, slopes }: Key): boolean =>
      Number.isFinite(Math.fround(time + value + slopes[0] + slopes[1]));
    this.keys = keys.filter(sound).sort((a, b) => a.time - b.time);
    if (this.keys.length < keys.length) record?.warn('keys that lack a time or a value are left out of a curve.');
  }

  /** Version 7: runs of keys share their flags and slopes. */
  static fromArrays(record: FbxRecord): Curve {
    const [times, values, flags, runs, stored] = [
      'KeyTime',
      'KeyValueFloat',
      'KeyAttrFlags',
      'KeyAttrRefCount',
      'KeyAttrDataFloat',
    ].map((name) => record.numbers(name));
    // ASCII files write the bits of these floats as integers.
    const areBits = !(stored instanceof Float32Array) && Array.from(stored).every(Number.isInteger);
    const data = areBits ? new Float32Array(Int32Array.from(stored).buffer) : stored;
    let run = 0;
    let end = runs[0];
    const keys = Array.from(times, (ticks, i): Key => {
      while (i >= end && run + 1 < runs.length) end += runs[++run];
      const held = flags[run] & TAKES_NEXT ? 'next' : 'hold';
      const kind = flags[run] & CONSTANT ? held : flags[run] & CUBIC ? 'cubic' : 'linear';
      return {
        time: ticks / TICKS_PER_SECOND,
        value: values[i],
        kind,
        slopes: [data[4 * run] || 0, data[4 * run + 1] || 0],
      };
    });
    return new Curve(keys, record);
  }

  /** Version 6: a time, a value, a capital letter for the kind, and then whatever that kind needs. */
  static fromList(record: FbxRecord): Curve {
    const list = record.child('Key')?.values ?? [];
    const keys = list.flatMap((letter, i): Key[] => {
      if (letter !== 'L' && letter !== 'C' && letter !== 'U') return [];
      const sloped = letter === 'U' && (list[i + 1] === 's' || list[i + 1] === 'b');
      const kind = letter === 'C' ? (list[i + 1] === 'n' ? 'next' : 'hold') : sloped ? 'cubic' : 'linear';
      const slopes = sloped ? ([Number(list[i + 2]), Number(list[i + 3])] as const) : ([0, 0] as const);
      return [{ time: Number(list[i - 2]) / TICKS_PER_SECOND, value: Number(list[i - 1]), kind, slopes }];
    });
    const count = record.numbers('KeyCount')[0] ?? keys.length;
    if (count !== keys.length)
      record.child('Key')?.warn(`a curve promises ${count} keys, but ${keys.length} can be read.`);
    return keys.length > 0 || !record.child('Default')
      ? new Curve(keys, record.child('Key'))
      : Curve.constant(record.numbers('Default')[0]);
  }

  static constant(value: number): Curve {
    return new Curve([{ time: 0, value, kind: 'hold', slopes: [0, 0] }]);
  }

  /** Undefined if it has no keys. */
  at(time: number): number | undefined {
    const { keys } = this;
    let low = 0;
    for (let high = keys.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (keys[middle].time <= time) low = middle;
      else high = middle;
    }
    const [from, to] = [keys[low], keys[low + 1]];
    if (!to || time <= from.time || from.kind === 'hold') return from?.value;
    if (from.kind === 'next') return to.value;
    const span = to.time - from.time;
    const t = (time - from.time) / span;
    const rise = to.value - from.value;
    if (from.kind === 'linear') return from.value + rise * t;
    return (
      from.value + rise * t * t * (3 - 2 * t) + span * t * (1 - t) * (from.slopes[0] * (1 - t) - from.slopes[1] * t)
    );
  }
}
