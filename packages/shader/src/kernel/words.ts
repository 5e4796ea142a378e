import type { MemberLayout } from '../program.js';
import { range } from '../tree/arithmetic.js';
import { type Expression, isAccess, isConstant, type Variable } from '../tree/nodes.js';
import { isScalarOrVector, type Type } from '../tree/types.js';

/** An index that is known only at run time. `length` is 0 for an array without a size. */
export interface Term {
  readonly index: Expression;
  readonly stride: number;
  readonly length: number;
}

/** A value inside a storage block, in 32-bit words: it lies at `offset`, plus each term's index times its stride. */
export interface WordPlace {
  readonly block: Variable;
  readonly type: Type;
  readonly layout: Partial<MemberLayout>;
  readonly offset: number;
  readonly terms: readonly Term[];
  /** Of a scalar or vector: how far each component lies from the place. */
  readonly components: readonly number[];
}

/** Undefined unless the expression is a chain of accesses into a storage block. */
export function locate(expression: Expression): WordPlace | undefined {
  const { type } = expression;
  if (expression.kind === 'variable') {
    const { variable: block } = expression;
    if (block.block?.kind !== 'storage') return undefined;
    return { block, type, layout: { members: block.block.members }, offset: 0, terms: [], components: [] };
  }
  const base = isAccess(expression) && locate(expression.operands[0]);
  if (!base) return undefined;
  if (expression.kind === 'field') return partOf(base, expression.field);
  if (expression.kind === 'swizzle') {
    return { ...base, type, components: expression.components.map((component) => base.components[component]) };
  }
  const index = expression.operands[1];
  if (isConstant(index)) return partOf(base, index.values[0]);
  return { ...partOf(base, 0), terms: [...base.terms, { index, stride: strideOf(base), length: base.type.length }] };
}

/** One field, element, column or component. */
export function partOf(place: WordPlace, index: number): WordPlace {
  const { type, layout, offset } = place;
  if (type.kind === 'struct') {
    const member = layout.members?.[index] as MemberLayout;
    const field = type.fields[index].type;
    return { ...place, type: field, layout: member, offset: offset + member.offset / 4, components: range(field.rows) };
  }
  const element = type.element as Type;
  const spread = type.kind === 'matrix' && layout.rowMajor ? (layout.matrixStride as number) / 4 : 1;
  const components = range(element.rows).map((row) => row * spread);
  return { ...place, type: element, offset: offset + index * strideOf(place), components };
}

function strideOf({ type, layout, components }: WordPlace): number {
  if (type.kind === 'array') return (layout.array?.stride as number) / 4;
  if (type.kind === 'matrix') return layout.rowMajor ? 1 : (layout.matrixStride as number) / 4;
  return components[1] - components[0];
}

/** The offset of each of its scalars, apart from the terms. Padding is not among them. */
export function wordsOf(place: WordPlace): number[] {
  const { type, offset, components } = place;
  if (isScalarOrVector(type)) return components.map((component) => offset + component);
  return range(type.length || type.fields.length).flatMap((index) => wordsOf(partOf(place, index)));
}
