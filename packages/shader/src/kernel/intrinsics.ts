import { convert } from '../check/conversions.js';
import { markWritten } from '../check/operators.js';
import { fail, type Location } from '../error.js';
import type { Token } from '../source/lexer.js';
import { callOf, type Expression, isAccess, makeRoutine, type Routine, rootOf, type Variable } from '../tree/nodes.js';
import { INT, type Type, UINT, VOID, vectorOf } from '../tree/types.js';
import { isImage } from './built-ins.js';

/**
 * One use of a barrier, an atomic or an image function. It stands in the tree as a call of a function without a body, so
 * that its effects are put in order like any other's.
 */
export interface Intrinsic extends Routine {
  /** The image, or the block or shared variable of an atomic. */
  readonly target?: Variable;
  /** What an atomic acts on. The call's first operands stand for its indices, outermost first. */
  readonly place?: Expression;
}

export function isIntrinsic(routine: Routine): routine is Intrinsic {
  return 'target' in routine;
}

/** The indices in a chain of accesses, from its variable outwards. */
export function indicesOf(place: Expression): Expression[] {
  return isAccess(place) ? [...indicesOf(place.operands[0]), ...place.operands.slice(1)] : [];
}

/** Undefined if the name is none of those functions. */
export function intrinsicCall(name: Token, args: readonly Expression[]): Expression | undefined {
  const { text } = name;
  if (/^(barrier|groupMemoryBarrier|memoryBarrier(Buffer|Shared|Image|AtomicCounter)?)$/.test(text)) {
    return intrinsic(name, VOID, fit(name, args, []), {});
  }
  if (/^atomic(Add|Min|Max|And|Or|Xor|Exchange|CompSwap)$/.test(text) && args.length) return atomicCall(name, args);
  if (text.startsWith('imageAtomic')) fail(name, 'images have no atomics; use a buffer block');
  return /^image(Load|Store|Size)$/.test(text) && args.length ? imageCall(name, args) : undefined;
}

function atomicCall(name: Token, args: readonly Expression[]): Expression {
  const [place] = args;
  const { type } = place;
  const target = rootOf(place);
  if ((type !== INT && type !== UINT) || (target?.storage !== 'shared' && target?.block?.kind !== 'storage')) {
    fail(name, `${name.text} acts on an int or uint in a buffer block or a shared variable`);
  }
  markWritten(name, place, undefined);
  const [, ...data] = fit(name, args, Array(name.text === 'atomicCompSwap' ? 3 : 2).fill(type));
  return intrinsic(name, type, [...indicesOf(place), ...data], { target, place });
}

function imageCall(name: Token, args: readonly Expression[]): Expression {
  const { type } = args[0];
  const image = rootOf(args[0]);
  if (!isImage(type) || image?.storage !== 'loose') fail(name, `${name.text} takes an image uniform, not ${type.name}`);
  const target = image.samplers?.[0] as Variable;
  const point = vectorOf('int', type.dimension === '2d' ? 2 : 3);
  const texel = vectorOf(type.scalar, 4);
  if (name.text === 'imageStore' && target.readonly) fail(name, `cannot store to '${image.name}', which is read-only`);
  const [returns, ...parameters] = { imageSize: [point], imageLoad: [texel, point], imageStore: [VOID, point, texel] }[
    name.text
  ] as Type[];
  return intrinsic(name, returns, fit(name, args, [type, ...parameters]).slice(1), { target });
}

function fit(name: Token, args: readonly Expression[], types: readonly Type[]): Expression[] {
  if (args.length !== types.length) fail(name, `${name.text} takes ${types.length} arguments, not ${args.length}`);
  return args.map((arg, index) => convert(name, arg, types[index]));
}

function intrinsic(
  at: Location & { text: string },
  returns: Type,
  operands: readonly Expression[],
  { target, place }: Pick<Intrinsic, 'target' | 'place'>,
): Expression {
  const parameters = operands.map(({ type }): Variable => ({ name: 'operand', type, storage: 'parameter', at }));
  const hasEffects = returns === VOID || place !== undefined;
  const routine: Intrinsic = { ...makeRoutine(at.text, returns, parameters, at), hasEffects, target, place };
  return callOf(routine, operands);
}
