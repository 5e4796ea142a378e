import type { Location } from '../error.js';
import type { ScalarKind, TextureResource } from '../program.js';
import { sum } from './arithmetic.js';

export type Scalar = ScalarKind | 'bool';

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly at: Location;
  readonly rowMajor?: boolean;
}

/** Types are interned, so within a stage `===` compares them. Members that do not apply to a kind are empty. */
export interface Type {
  readonly kind: 'void' | 'scalar' | 'vector' | 'matrix' | 'array' | 'struct' | 'sampler';
  /** As written in GLSL. */
  readonly name: string;
  /** Equal for types that match across stages. */
  readonly signature: string;
  /** Of scalars, vectors and matrices, and what a sampler returns. */
  readonly scalar: Scalar;
  /** A vector has one column. */
  readonly rows: number;
  readonly columns: number;
  /** What indexing gives: an array's element, a matrix's column or a vector's scalar. */
  readonly element?: Type;
  /** How many elements there are. 0 for an array without a size. */
  readonly length: number;
  readonly fields: readonly Field[];
  /** How many scalars and how many samplers a value holds, at any depth. */
  readonly components: number;
  readonly samplers: number;
  /** How many structs nest in it. */
  readonly structDepth: number;
  readonly dimension?: TextureResource['dimension'];
  readonly shadow?: boolean;
}

function makeType(kind: Type['kind'], name: string, details?: Partial<Type>): Type {
  return {
    kind,
    name,
    signature: name,
    scalar: 'float',
    rows: 0,
    columns: 0,
    element: undefined,
    length: 0,
    fields: [],
    components: 0,
    samplers: 0,
    structDepth: 0,
    dimension: undefined,
    shadow: false,
    ...details,
  };
}

const SIZES = [2, 3, 4];
const PREFIXES = { float: '', int: 'i', uint: 'u', bool: 'b' };
const DIMENSIONS = { '2D': '2d', '3D': '3d', Cube: 'cube', '2DArray': '2d-array' } as const;

function predeclareTypes(): Map<string, Type> {
  const types = new Map<string, Type>();
  const add = (kind: Type['kind'], name: string, details?: Partial<Type>): Type => {
    const type = makeType(kind, name, details);
    types.set(name, type);
    return type;
  };
  add('void', 'void');
  for (const [scalar, prefix] of Object.entries(PREFIXES) as [Scalar, string][]) {
    const element = add('scalar', scalar, { scalar, rows: 1, columns: 1, components: 1 });
    for (const rows of SIZES) {
      const vector = add('vector', `${prefix}vec${rows}`, {
        scalar,
        rows,
        columns: 1,
        components: rows,
        element,
        length: rows,
      });
      for (const columns of scalar === 'float' ? SIZES : []) {
        const full = `mat${columns}x${rows}`;
        const details = { rows, columns, components: rows * columns, element: vector, length: columns };
        types.set(full, add('matrix', rows === columns ? `mat${rows}` : full, details));
      }
    }
    for (const [suffix, dimension] of scalar === 'bool' ? [] : Object.entries(DIMENSIONS)) {
      add('sampler', `${prefix}sampler${suffix}`, { scalar, dimension, samplers: 1 });
      if (!prefix && suffix !== '3D')
        add('sampler', `sampler${suffix}Shadow`, { dimension, samplers: 1, shadow: true });
    }
  }
  return types;
}

export const PREDECLARED_TYPES: ReadonlyMap<string, Type> = predeclareTypes();

export function typeNamed(name: string): Type {
  return PREDECLARED_TYPES.get(name) as Type;
}

export const VOID: Type = typeNamed('void');
export const BOOL: Type = typeNamed('bool');
export const INT: Type = typeNamed('int');
export const UINT: Type = typeNamed('uint');
export const FLOAT: Type = typeNamed('float');

/** With one row, the scalar itself. */
export function vectorOf(scalar: Scalar, rows: number): Type {
  return typeNamed(rows > 1 ? `${PREFIXES[scalar]}vec${rows}` : scalar);
}

/** With one column, a vector. */
export function matrixOf(columns: number, rows: number): Type {
  return columns > 1 ? typeNamed(`mat${columns}x${rows}`) : vectorOf('float', rows);
}

const arrayTypes = new WeakMap<Type, Map<number, Type>>();

export function arrayOf(element: Type, length: number): Type {
  const byLength = arrayTypes.get(element) ?? new Map<number, Type>();
  const size = `[${length || ''}]`;
  const type =
    byLength.get(length) ??
    makeType('array', element.name + size, {
      signature: element.signature + size,
      element,
      length,
      components: element.components * (length || 1),
      samplers: element.samplers * (length || 1),
      structDepth: element.structDepth,
    });
  arrayTypes.set(element, byLength.set(length, type));
  return type;
}

export function structOf(name: string, fields: readonly Field[]): Type {
  const members = fields.map((field) => `${field.rowMajor ? 'row_major ' : ''}${field.type.signature} ${field.name};`);
  return makeType('struct', name, {
    signature: `${name} { ${members.join(' ')} }`,
    fields,
    components: sum(fields.map((field) => field.type.components)),
    samplers: sum(fields.map((field) => field.type.samplers)),
    structDepth: 1 + Math.max(...fields.map((field) => field.type.structDepth)),
  });
}

export function isScalarOrVector(type: Type): boolean {
  return type.columns === 1;
}

export function isFloatVector(type: Type): boolean {
  return isScalarOrVector(type) && type.scalar === 'float';
}

export function isInteger(type: Type): boolean {
  return isScalarOrVector(type) && (type.scalar === 'int' || type.scalar === 'uint');
}

export function isUnsized(type: Type): boolean {
  return type.kind === 'array' && !type.length;
}

/** The element type of an array; any other type itself. */
export function withoutArray(type: Type): Type {
  return type.kind === 'array' ? (type.element as Type) : type;
}

/** The types of a value's direct parts: fields, elements, columns or components. */
export function partsOf(type: Type): Type[] {
  return type.element ? Array(type.length).fill(type.element) : type.fields.map((field) => field.type);
}

/** Whether the type, or any type inside its arrays and structs, passes the test. */
export function contains(type: Type, test: (leaf: Type) => boolean): boolean {
  const inner = withoutArray(type);
  return inner.kind === 'struct' ? inner.fields.some((field) => contains(field.type, test)) : test(inner);
}
