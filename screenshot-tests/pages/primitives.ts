// Runs each primitive, and says where its result differs from that of a plain loop.
import {
  Compaction,
  Histogram,
  KeySort,
  type KeySortOptions,
  PrefixSum,
  Reduction,
  type ReductionOptions,
} from '@engine/compute';
import { Engine, type MappableBuffer, ShaderStorageBufferObject } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { driverFor } from '../support/drivers.js';

export { imitateMinimalDevice } from '@engine/testing';

const ARRAYS = { uint: Uint32Array, int: Int32Array, float: Float32Array, vec2: Float32Array, vec4: Float32Array };
type Type = keyof typeof ARRAYS;
/** Elements after the counted ones, which must be neither read nor written. */
const SPARE = 3;
const UNTOUCHED = 77;

let engine: Engine;
let state = 1;
let faults: string[] = [];
let compared = 0;

function randomBits(): number {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return state >>> 0;
}

/** Floats are small multiples of a quarter, so that their sums are exact in any order. */
function randomValues(type: Type, length: number): number[] {
  const one = (): number =>
    type === 'uint' ? randomBits() : type === 'int' ? randomBits() | 0 : ((randomBits() % 801) - 400) / 4;
  return Array.from({ length }, one);
}

const bufferOf = (type: Type, values: number[]): MappableBuffer =>
  new ShaderStorageBufferObject(new ARRAYS[type](values));
const untouched = (length: number): number[] => Array(length).fill(UNTOUCHED);
const wrap = (type: Type, value: number): number =>
  type === 'uint' ? value >>> 0 : type === 'int' ? value | 0 : value;

async function compare(label: string, type: Type, buffer: MappableBuffer, expected: number[]): Promise<void> {
  const found = new ARRAYS[type](await engine.readBuffer(buffer));
  const at = expected.findIndex((value, index) => value !== found[index]);
  if (at >= 0) faults.push(`${label}: element ${at} is ${found[at]}, not ${expected[at]}`);
  compared++;
  buffer.dispose();
}

type Check = (count: number) => Promise<unknown>;

async function reduction(options: Required<ReductionOptions>): Promise<Check> {
  const { type, operation } = options;
  const primitive = await Reduction.create(engine, options);
  const width = type === 'vec4' ? 4 : type === 'vec2' ? 2 : 1;
  const [least, greatest] =
    type === 'uint' ? [0, 2 ** 32 - 1] : type === 'int' ? [-(2 ** 31), 2 ** 31 - 1] : [-Infinity, Infinity];
  const join = { sum: (a: number, b: number) => wrap(type, a + b), min: Math.min, max: Math.max }[operation];
  return (count) => {
    const values = randomValues(type, width * (count + SPARE));
    const total = Array(width).fill({ sum: 0, min: greatest, max: least }[operation]);
    for (let i = 0; i < width * count; i++) total[i % width] = join(total[i % width], values[i]);
    const result = bufferOf(type, untouched(3 * width));
    primitive.dispatch({ values: bufferOf(type, values), result, resultIndex: 1, count });
    return compare(`${operation} of ${count} ${type}`, type, result, [
      ...untouched(width),
      ...total,
      ...untouched(width),
    ]);
  };
}

async function prefixSum(type: 'uint' | 'int' | 'float', inclusive: boolean): Promise<Check> {
  const primitive = await PrefixSum.create(engine, { type, inclusive });
  return (count) => {
    const values = randomValues(type, count + SPARE);
    const expected = untouched(count + SPARE);
    for (let i = 0, sum = 0; i < count; i++) {
      expected[i] = inclusive ? wrap(type, sum + values[i]) : sum;
      sum = wrap(type, sum + values[i]);
    }
    const sums = bufferOf(type, untouched(count + SPARE));
    primitive.dispatch({ values: bufferOf(type, values), sums, count });
    return compare(`prefix sum of ${count} ${type}`, type, sums, expected);
  };
}

async function compaction(): Promise<Check> {
  const primitive = await Compaction.create(engine);
  const check = (count: number, share: number): Promise<unknown> => {
    const flags = randomValues('uint', count + SPARE).map((flag) => (randomBits() < share * 2 ** 32 ? flag : 0));
    const kept = [...flags.keys()].filter((index) => index < count && flags[index] !== 0);
    const [indices, total] = [bufferOf('uint', untouched(count + SPARE)), bufferOf('uint', untouched(3))];
    primitive.dispatch({ flags: bufferOf('uint', flags), indices, total, totalIndex: 1, count });
    const label = `compaction of ${share} of ${count}`;
    return Promise.all([
      compare(label, 'uint', indices, kept.concat(untouched(count + SPARE - kept.length))),
      compare(`${label}, total`, 'uint', total, [UNTOUCHED, kept.length, UNTOUCHED]),
    ]);
  };
  return (count) => Promise.all([0, 0.3, 1].map((share) => check(count, share)));
}

async function histogram(
  type: 'uint' | 'int' | 'float',
  binCount: number,
  min: number,
  binWidth: number,
): Promise<Check> {
  const primitive = await Histogram.create(engine, { type });
  return (count) => {
    const values = randomValues(type, count + SPARE);
    const expected = Array(binCount).fill(0);
    for (const value of values.slice(0, count)) {
      const bin = Math.floor((value - min) / binWidth);
      if (bin >= 0 && bin < binCount) expected[bin]++;
    }
    const bins = bufferOf('uint', untouched(binCount));
    primitive.dispatch({ values: bufferOf(type, values), bins, min, binWidth, count });
    return compare(`histogram of ${count} ${type}`, 'uint', bins, expected);
  };
}

async function keySort(options: KeySortOptions): Promise<Check> {
  const { type = 'uint', descending, bits = 32, keysOnly } = options;
  const primitive = await KeySort.create(engine, options);
  return (count) => {
    const given = randomValues(type, count + SPARE);
    // The extremes are where a sort that pads its input goes wrong.
    if (count > 2)
      [given[0], given[count - 1]] = type === 'float' ? [Infinity, -Infinity] : [wrap(type, -1), wrap(type, 2 ** 31)];
    const rank = (index: number): number =>
      (descending ? -1 : 1) * (bits < 32 ? given[index] % 2 ** bits : given[index]);
    const all = [...given.keys()];
    const order = all
      .slice(0, count)
      .sort((a, b) => rank(a) - rank(b))
      .concat(all.slice(count));
    const [keys, values] = [bufferOf(type, given), keysOnly ? undefined : bufferOf('uint', all)];
    primitive.dispatch({ keys, values, count });
    const label = `sort of ${count} with ${JSON.stringify(options)}`;
    return Promise.all([
      compare(
        label,
        type,
        keys,
        order.map((index) => given[index]),
      ),
      values && compare(`${label}, values`, 'uint', values, order),
    ]);
  };
}

const USUAL = [
  () => reduction({ operation: 'sum', type: 'uint' }),
  () => reduction({ operation: 'min', type: 'vec4' }),
  () => prefixSum('uint', false),
  compaction,
  () => histogram('float', 37, -50.5, 2),
  () => keySort({ type: 'float', descending: true }),
];

const OTHERS = [
  () => reduction({ operation: 'max', type: 'int' }),
  () => reduction({ operation: 'min', type: 'uint' }),
  () => reduction({ operation: 'max', type: 'float' }),
  () => reduction({ operation: 'sum', type: 'vec2' }),
  () => prefixSum('int', true),
  () => prefixSum('float', false),
  () => histogram('int', 3001, -2_000_000_000, 1_000_003),
  () => histogram('uint', 1, 5, 3_000_000_000),
  () => keySort({}),
  () => keySort({ type: 'int', keysOnly: true }),
  () => keySort({ bits: 5, descending: true }),
];

export async function checkPrimitives(
  backend: Backend,
  which: 'usual' | 'others',
  counts: number[],
): Promise<{ faults: string[]; compared: number }> {
  engine = await Engine.create({ canvas: document.createElement('canvas'), drivers: [driverFor(backend)], samples: 1 });
  [faults, compared] = [[], 0];
  for (const create of which === 'usual' ? USUAL : OTHERS) await Promise.all(counts.map(await create()));
  engine.dispose();
  return { faults, compared };
}
