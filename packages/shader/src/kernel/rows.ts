/*
 * GLSL ES 3.00 has no arrays of arrays, and the rest of the compiler knows none. So an inner array is wrapped in a struct
 * of one member, a row, which takes the same bytes under std140 and std430. Indexing and constructors hide the wrapping.
 */
import { index, member } from '../check/access.js';
import { construct } from '../check/conversions.js';
import type { Location } from '../error.js';
import type { Expression } from '../tree/nodes.js';
import { structOf, type Type } from '../tree/types.js';

const rows = new WeakMap<Type, Type>();

/** A row has the name of its array, such as `float[3]`, which no struct of a shader can have. */
export function rowOf(array: Type, at: Location): Type {
  const row = rows.get(array) ?? structOf(array.name, [{ name: 'row', type: array, at }]);
  rows.set(array, row);
  return row;
}

function isRow(type: Type | undefined): type is Type {
  return type?.kind === 'struct' && type.name.endsWith(']');
}

export function indexThroughRows(at: Location, base: Expression, position: Expression): Expression {
  const element = index(at, base, position);
  return isRow(element.type) ? member(at, element, 'row') : element;
}

export function constructWithRows(at: Location, type: Type, args: readonly Expression[]): Expression {
  const { element } = type;
  return construct(at, type, isRow(element) ? args.map((arg) => construct(at, element, [arg])) : args);
}
