export type Scalar = 'float' | 'int' | 'uint' | 'bool';

/** The generator's own view of a GLSL type. It shares nothing with the compiler that it tests. */
export interface Type {
  readonly name: string;
  /** Absent for arrays and structs. */
  readonly scalar?: Scalar;
  readonly rows: number;
  readonly columns: number;
  /** The fields of a struct, the elements of an array or the columns of a matrix, each with how to select it. */
  readonly parts: readonly { readonly access: string; readonly type: Type }[];
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly writable: boolean;
  readonly global?: boolean;
}

export interface Routine {
  readonly name: string;
  readonly returns?: Type;
  readonly parameters: readonly { readonly mode: '' | 'in' | 'const' | 'out' | 'inout'; readonly type: Type }[];
  readonly pure: boolean;
}

export const SCALARS: readonly Scalar[] = ['float', 'int', 'uint', 'bool'];

function indexed(type: Type, length: number): Type['parts'] {
  return Array.from({ length }, (_, index) => ({ access: `[${index}]`, type }));
}

export function vector(scalar: Scalar, rows = 1): Type {
  const name = rows > 1 ? `${scalar === 'float' ? '' : scalar[0]}vec${rows}` : scalar;
  return { name, scalar, rows, columns: 1, parts: [] };
}

export function matrix(columns: number, rows: number): Type {
  return {
    name: `mat${columns}x${rows}`,
    scalar: 'float',
    rows,
    columns,
    parts: indexed(vector('float', rows), columns),
  };
}

export function array(element: Type, length: number): Type {
  return { name: `${element.name}[${length}]`, rows: 0, columns: 0, parts: indexed(element, length) };
}

export function struct(name: string, fields: readonly Omit<Variable, 'writable'>[]): Type {
  return { name, rows: 0, columns: 0, parts: fields.map((field) => ({ access: `.${field.name}`, type: field.type })) };
}

export function isArray(type: Type): boolean {
  return type.name.endsWith(']');
}

export function holdsArray(type: Type): boolean {
  return isArray(type) || type.parts.some((part) => holdsArray(part.type));
}

/** Each scalar and vector inside a value. */
export function leaves(text: string, type: Type): { text: string; type: Type }[] {
  return type.parts.length ? type.parts.flatMap((part) => leaves(text + part.access, part.type)) : [{ text, type }];
}
