/*
 * A fragment shader cannot choose where it writes, so a fragment pass runs a kernel backwards: each texel of a result
 * works out which invocations could write it, runs those, and keeps what they store there. That needs every address
 * written to be linear in the invocation's id. This folder proves it, or names the construct that is in the way.
 */
import { fail, ShaderError } from '../../error.js';
import type { Expression, Variable } from '../../tree/nodes.js';
import type { KernelCode } from '../code.js';
import type { Atoms } from './atoms.js';
import { mayFollow } from './hazards.js';
import { type Polynomial, ZERO } from './polynomial.js';
import { type Access, Tracer } from './tracer.js';
import { mergeWindows, unroll, type Window, windowOf } from './windows.js';

/** An invocation that reads back what it wrote keeps its window in variables. */
const MAX_KEPT_WORDS = 1024;
/** Every fragment searches them all. */
const MAX_WINDOWS = 64;

/** A block or image that the kernel writes. */
export interface Result {
  readonly windows: readonly Window[];
  /** The reads that may find what the same invocation wrote. If there are any, each window has a fixed size. */
  readonly rereads: ReadonlySet<Expression>;
  /** With one window in a block: the reads and writes whose terms always sum to this many words past its start. */
  readonly offsets: ReadonlyMap<Expression, number>;
}

export interface Proof {
  readonly atoms: Atoms;
  readonly results: ReadonlyMap<Variable, Result>;
  serialInvocations(x: number, y: number, z: number): number;
}

const proofs = new WeakMap<KernelCode, Proof | ShaderError>();

/** The proof, or why there is none. It is worked out on first use. */
export function proofOf(code: KernelCode): Proof | ShaderError {
  try {
    if (!proofs.has(code)) proofs.set(code, prove(code));
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    const reason = `${error.reason}, so the kernel cannot run on WebGL2`;
    proofs.set(code, new ShaderError(reason, error));
  }
  return proofs.get(code) as Proof | ShaderError;
}

function prove(code: KernelCode): Proof {
  for (const { name, at } of code.shared)
    fail(at, `the shared variable '${name}' needs invocations that work together`);
  for (const { name, at } of code.intrinsics) {
    if (name === 'barrier' || name.startsWith('atomic')) fail(at, `${name}() needs invocations that work together`);
  }
  const tracer = new Tracer(code);
  const results = new Map([...code.written].map((target) => [target, resultOf(target, tracer, code)]));
  // The axes that do not affect a window's address, so that every value of them must be tried.
  const blind = [...results.values()]
    .flatMap(({ windows }) => windows)
    .map(({ axes }) => axes.filter(({ pin, weights }) => !pin && weights.every(({ constant }) => constant === 0)));
  return {
    atoms: tracer.atoms,
    results,
    serialInvocations(x: number, y: number, z: number): number {
      let most = 1;
      for (const axes of blind) {
        let count = 1;
        for (const { kind, dimension } of axes) {
          if (kind !== 'group') count *= code.size[dimension];
          if (kind !== 'local') count *= dimension === 0 ? x : dimension === 1 ? y : z;
        }
        most = Math.max(most, count);
      }
      return most;
    },
  };
}

function resultOf(target: Variable, tracer: Tracer, code: KernelCode): Result {
  const writes = tracer.writes.filter((one) => one.target === target);
  const rereads = tracer.rereads.filter(
    (read) => read.target === target && writes.some((write) => mayFollow(read, write, tracer.atoms)),
  );
  const windows: Window[] = [];
  const found = writes.map((write) => windowOf(write, tracer, code));
  for (const window of rereads.length ? found.flatMap(unroll) : found) {
    const index = windows.findIndex((other) => mergeWindows(other, window));
    if (index < 0) windows.push(window);
    else windows[index] = mergeWindows(windows[index], window) as Window;
  }
  if (windows.length > MAX_WINDOWS) fail(writes[0].at, `'${target.name}' is written at too many separate places`);
  const isSmall = ({ axes, low, high }: Window): boolean =>
    axes.every(({ kind }) => kind !== 'counter') && (high[0].minus(low[0]).constant ?? Infinity) < MAX_KEPT_WORDS;
  if (rereads.length && !windows.every(isSmall)) {
    fail(rereads[0].at, `this read of '${target.name}' follows a loop that writes many of its elements`);
  }
  const isSingle = target.block && windows.length === 1 && rereads.length > 0;
  return {
    windows,
    rereads: new Set(rereads.map(({ site }) => site)),
    offsets: isSingle ? fixedOffsets([...writes, ...rereads], startOf(windows[0], tracer.atoms, code)) : new Map(),
  };
}

/** The first word of an invocation's window. */
function startOf({ axes, low }: Window, atoms: Atoms, { size }: KernelCode): Polynomial {
  return axes.reduce((total, { kind, dimension, weights }) => {
    const group = atoms.id('group', dimension);
    const local = size[dimension] > 1 ? atoms.id('local', dimension) : ZERO;
    const id = kind === 'global' ? group.times(size[dimension]).plus(local) : kind === 'group' ? group : local;
    return total.plus(id.times(weights[0]));
  }, low[0]);
}

function fixedOffsets(accesses: readonly Access[], start: Polynomial): Map<Expression, number> {
  const offsets = new Map<Expression, number | undefined>();
  for (const { site, address } of accesses) {
    const offset = address[0]?.minus(start).constant;
    offsets.set(site, offsets.has(site) && offsets.get(site) !== offset ? undefined : offset);
  }
  return new Map([...offsets].filter((entry): entry is [Expression, number] => entry[1] !== undefined));
}
