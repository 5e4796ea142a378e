import { withScalar } from '../../check/conversions.js';
import { toScalar } from '../../tree/arithmetic.js';
import {
  binaryOf,
  constant,
  constructOf,
  type Expression,
  elementOf,
  fieldOf,
  integer,
  swizzleOf,
} from '../../tree/nodes.js';
import { isInteger, partsOf, type Type } from '../../tree/types.js';
import { Polynomial, ZERO } from './polynomial.js';

/** What a polynomial is made of. */
export type Atom =
  /** The same scalar in every invocation, of any type. Its expression can be evaluated before the kernel starts. */
  | { readonly kind: 'uniform'; readonly expression: Expression }
  /** One dimension of the work group's id, or of the invocation's within it. */
  | { readonly kind: 'group' | 'local'; readonly dimension: number }
  /** Some number from 0 to below `count`, such as the round of a loop. */
  | { readonly kind: 'counter'; readonly count: Polynomial }
  /** Nothing is known but that it equals itself. */
  | { readonly kind: 'varying' };

/** What is known of one scalar. Anything but an integer is a single uniform atom, or unknown. In a product, a boolean is 0 or 1. */
export type Known = Polynomial | undefined;

/** A polynomial as `base` plus a weight times each id and counter. The base and the weights are uniform. */
export interface LinearForm {
  readonly base: Polynomial;
  readonly weights: ReadonlyMap<number, Polynomial>;
}

/** Numbers the atoms of one proof, and converts between polynomials and expressions. */
export class Atoms {
  readonly all: Atom[] = [];
  readonly #byKey = new Map<string, number>();

  /** Atoms of one key are one atom. Without a key it is new. */
  add(atom: Atom, key = `#${this.all.length}`): Polynomial {
    const number = this.#byKey.get(key) ?? this.all.push(atom) - 1;
    this.#byKey.set(key, number);
    return Polynomial.of(1, [number]);
  }

  id(kind: 'group' | 'local', dimension: number): Polynomial {
    return this.add({ kind, dimension }, kind + dimension);
  }

  isUniform(value: Known): value is Polynomial {
    return !!value?.terms.every(([, atoms]) => atoms.every((atom) => this.all[atom].kind === 'uniform'));
  }

  /** The scalars of a uniform expression. Expressions of one key must be equal. */
  ofUniform(expression: Expression, key: string): Polynomial[] {
    return scalarsOf(expression).map((scalar, index) =>
      this.add({ kind: 'uniform', expression: scalar }, `${key}@${index}`),
    );
  }

  ofConstant(type: Type, values: readonly number[]): Polynomial[] {
    return scalarsOf(constant(type, values)).map(({ type: scalar }, index) => {
      const value = values[index];
      if (isInteger(scalar)) return Polynomial.of(value);
      return this.add({ kind: 'uniform', expression: constant(scalar, [value]) }, `${scalar.name} ${value}`);
    });
  }

  /** Puts uniform scalars together again. */
  toExpression(type: Type, scalars: readonly Polynomial[]): Expression {
    if (type.kind !== 'scalar') {
      let end = 0;
      const parts = partsOf(type).map((part) => {
        end += part.components;
        return this.toExpression(part, scalars.slice(end - part.components, end));
      });
      return constructOf(type, parts);
    }
    const [{ terms, constant: value }] = scalars;
    const expressionOf = (atom: number): Expression => (this.all[atom] as { expression: Expression }).expression;
    if (!isInteger(type)) return expressionOf(scalars[0].atom);
    if (value !== undefined) return constant(type, [toScalar(value, type.scalar)]);
    const products = terms.map(([coefficient, atoms]) =>
      [
        ...atoms.map((atom) => withScalar(expressionOf(atom), 'int')),
        ...(coefficient === 1 && atoms.length ? [] : [integer(coefficient)]),
      ].reduce((a, b) => binaryOf('*', a, b)),
    );
    return withScalar(
      products.reduce((a, b) => binaryOf('+', a, b)),
      type.scalar,
    );
  }

  /** Undefined if it is not linear in the ids and counters. */
  toLinear(value: Known): LinearForm | undefined {
    if (!value) return undefined;
    let base = ZERO;
    const weights = new Map<number, Polynomial>();
    for (const [coefficient, atoms] of value.terms) {
      const [axis, another] = atoms.filter((atom) => this.all[atom].kind !== 'uniform');
      const factor = Polynomial.of(
        coefficient,
        atoms.filter((atom) => atom !== axis),
      );
      if (axis === undefined) base = base.plus(factor);
      else if (another !== undefined || this.all[axis].kind === 'varying') return undefined;
      else weights.set(axis, factor.plus(weights.get(axis) ?? 0));
    }
    return { base, weights };
  }
}

function scalarsOf(value: Expression): Expression[] {
  const { type } = value;
  if (type.kind === 'scalar') return [value];
  return partsOf(type).flatMap((_, index) => {
    if (type.kind === 'vector') return swizzleOf(value, [index]);
    return scalarsOf(type.element ? elementOf(value, integer(index)) : fieldOf(value, index));
  });
}
