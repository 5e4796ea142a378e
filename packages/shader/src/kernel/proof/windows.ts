import { fail } from '../../error.js';
import { range } from '../../tree/arithmetic.js';
import type { KernelCode } from '../code.js';
import { locate, wordsOf } from '../words.js';
import type { LinearForm } from './atoms.js';
import { Polynomial, ZERO } from './polynomial.js';
import type { Access, Tracer } from './tracer.js';

/** A number that an address depends on, and that runs from 0 to below `count`. */
export interface Axis {
  readonly kind: 'global' | 'group' | 'local' | 'counter';
  readonly dimension: number;
  readonly count: Polynomial;
  /** The one value at which the write happens, if there is only one. */
  readonly pin?: Polynomial;
  /** What one step adds to each coordinate of the address. */
  readonly weights: readonly Polynomial[];
}

/**
 * Where an invocation may write: in each coordinate, from `low` to `high` past the sum of each axis times its weight.
 * A block has one coordinate, which counts words.
 */
export interface Window {
  readonly axes: readonly Axis[];
  readonly low: readonly Polynomial[];
  readonly high: readonly Polynomial[];
}

/** Neighbouring writes share a window of this many words, even where invocations lie closer together. */
const SMALL_WINDOW = 16;
const FEW_ROUNDS = 9;

/** Orders weights as their values most likely are: a uniform factor, such as a width, outweighs a constant one. */
export function heftOf(weight: Polynomial): number {
  return weight.degree * 2 ** 32 + Math.max(0, ...weight.terms.map(([coefficient]) => Math.abs(coefficient)));
}

/** Throws unless the write's address is linear in the invocation's id. */
export function windowOf(write: Access, tracer: Tracer, { size }: KernelCode): Window {
  const { atoms } = tracer;
  const { name, block } = write.target;
  const forms = write.address.map(
    (coordinate) =>
      atoms.toLinear(coordinate) ??
      fail(
        write.at,
        `this write to '${name}' is at ${block ? 'an index' : 'a texel'} that is not linear in the invocation's id`,
      ),
  );
  const axes = range(3).flatMap((dimension) => idAxes(dimension, size[dimension], forms, write, tracer));
  const spread = axes.filter(({ weights }) => weights.some(({ constant }) => constant !== 0));
  const isAlone =
    axes.some(({ pin, dimension }) => pin && tracer.dimensions.has(dimension)) || tracer.dimensions.size === 0;
  if (!spread.length && !isAlone && size.some((extent) => extent > 1)) {
    fail(write.at, `this write to '${name}' is at one place for all invocations`);
  }

  const place = locate(write.site);
  const words = place ? wordsOf(place).sort((a, b) => a - b) : [0];
  const low = forms.map(({ base }) => base.plus(words[0]));
  const high = forms.map(({ base }) => base.plus(words[words.length - 1]));
  for (const number of new Set(forms.flatMap(({ weights }) => [...weights.keys()]))) {
    const atom = atoms.all[number];
    if (atom.kind !== 'counter') continue;
    const weights = forms.map((form) => form.weights.get(number) ?? ZERO);
    const [{ constant: step }] = weights;
    // A counter that moves within an invocation's own element only widens the window.
    if (block && step && spread.every((axis) => heftOf(axis.weights[0]) > Math.abs(step))) {
      const edge = step > 0 ? high : low;
      edge[0] = edge[0].plus(atom.count.minus(1).times(step));
    } else {
      axes.push({ kind: 'counter', dimension: 0, count: atom.count, weights });
    }
  }
  return { axes, low, high };
}

/** The global id in one dimension, or the group's and the local one where the write tells them apart. */
function idAxes(dimension: number, size: number, forms: readonly LinearForm[], write: Access, tracer: Tracer): Axis[] {
  const { atoms } = tracer;
  const groups = tracer.groupCounts[dimension];
  const weightIn = ({ weights }: LinearForm, kind: 'group' | 'local'): Polynomial =>
    weights.get(atoms.id(kind, dimension).atom) ?? ZERO;
  const group = forms.map((form) => weightIn(form, 'group'));
  const local = forms.map((form) => weightIn(form, 'local'));

  // If the kernel never reads an id, invocations that differ only in it do the same, so one is enough.
  const pins: Partial<Record<Axis['kind'], Polynomial>> = tracer.dimensions.has(dimension) ? {} : { global: ZERO };
  for (const zero of write.zeros.flatMap((one) => atoms.toLinear(one) ?? [])) {
    const [g, l] = [weightIn(zero, 'group').constant, weightIn(zero, 'local').constant];
    if (g === undefined || l === undefined || !(g || l)) continue;
    const kind = g === l * size || size === 1 ? 'global' : g ? 'group' : 'local';
    const unit = l || g;
    if (kind === 'group' && l) continue;
    if (zero.weights.size === Number(g !== 0) + Number(l !== 0) && Math.abs(unit) === 1)
      pins[kind] = zero.base.times(-unit);
    else if (zero.base.constant === 0 && [...zero.weights.values()].every(({ constant = 0 }) => constant > 0))
      pins[kind] = ZERO;
  }

  const isGlobal = size === 1 || group.every((weight, index) => weight.key === local[index].times(size).key);
  if (isGlobal && (pins.global || !(pins.group || pins.local))) {
    return [
      { kind: 'global', dimension, count: groups.times(size), pin: pins.global, weights: size > 1 ? local : group },
    ];
  }
  return [
    { kind: 'group', dimension, count: groups, pin: pins.group, weights: group },
    { kind: 'local', dimension, count: Polynomial.of(size), pin: pins.local, weights: local },
  ];
}

/** One window for both, if they move together and lie close. */
export function mergeWindows(a: Window, b: Window): Window | undefined {
  if (keyOfWindow(a) === keyOfWindow(b)) return a;
  if (keyOfAxes(a.axes) !== keyOfAxes(b.axes)) return undefined;
  const offsets = [a.high[0], b.low[0], b.high[0]].map((edge) => edge.minus(a.low[0]).constant);
  if (a.low.length > 1 || offsets.includes(undefined)) return undefined;
  const [first, last] = [Math.min(0, ...(offsets as number[])), Math.max(...(offsets as number[]))];
  const strides = a.axes.flatMap(({ weights }) => Math.abs(weights[0].constant ?? 0) || []);
  if (last - first >= Math.max(SMALL_WINDOW, strides.length ? Math.min(...strides) : 4 * SMALL_WINDOW))
    return undefined;
  return { axes: a.axes, low: [a.low[0].plus(first)], high: [a.low[0].plus(last)] };
}

/** Equal for equal windows. */
export function keyOfWindow({ axes, low, high }: Window): string {
  return keyOfAxes(axes) + JSON.stringify([...low, ...high].map(({ key }) => key));
}

/** A window for each value of its counters, if they have few. */
export function unroll(window: Window): Window[] {
  const { axes, low, high } = window;
  const counter = axes.find(({ kind, count }) => kind === 'counter' && (count.constant ?? Infinity) <= FEW_ROUNDS);
  if (!counter) return [window];
  return range(counter.count.constant as number).flatMap((round) => {
    const moved = (edge: Polynomial, index: number): Polynomial => edge.plus(counter.weights[index].times(round));
    return unroll({ axes: axes.filter((axis) => axis !== counter), low: low.map(moved), high: high.map(moved) });
  });
}

export function keyOfAxes(axes: readonly Axis[]): string {
  return JSON.stringify(
    axes.map(({ kind, count, pin, weights }) => [kind, count.key, pin?.key, weights.map(({ key }) => key)]),
  );
}
