import type { ArrayField } from './array-field.js';
import type { ComponentFormat } from './component-format.js';
import type { ScalarField, VectorField } from './fields.js';
import type { Struct } from './struct.js';
import type { Dimension, ValueTypeName } from './value-type.js';

/** What an array can hold. GLSL ES has no arrays of arrays. */
export type ElementType = ValueTypeName | Struct;

/** What `Struct.array` returns. Without a length, the array takes the rest of its buffer. */
export interface ArrayType<Element extends ElementType = ElementType> {
  readonly element: Element;
  readonly length: number | undefined;
}

/** The type of a struct's field: a value type's name, another struct, or an array. */
export type FieldType = ElementType | ArrayType;

/** Field types by field name, in order. */
export type StructDefinition = { readonly [name: string]: FieldType };

interface MatrixLengths {
  mat2: 4;
  mat3: 9;
  mat4: 16;
  mat2x2: 4;
  mat2x3: 6;
  mat2x4: 8;
  mat3x2: 6;
  mat3x3: 9;
  mat3x4: 12;
  mat4x2: 8;
  mat4x3: 12;
  mat4x4: 16;
}

type LengthOf<Type> = Type extends keyof MatrixLengths
  ? MatrixLengths[Type]
  : Type extends `${`${'' | 'i' | 'u' | 'b'}vec` | `${ComponentFormat}x`}${infer Length extends Dimension}`
    ? Length
    : 1;

type ComponentOf<Type> = Type extends `b${string}` ? boolean : number;

/** The field that a mapping offers for a type. */
export type FieldOf<Type> = Type extends string
  ? LengthOf<Type> extends 1
    ? ScalarField<ComponentOf<Type>>
    : VectorField<LengthOf<Type>, ComponentOf<Type>>
  : Type extends { readonly definition: infer Definition }
    ? StructFields<Definition>
    : Type extends { readonly element: infer Element }
      ? ArrayField<FieldOf<Element>>
      : never;

/** What `mapping.get()` returns: one field for each entry of the definition. */
export type StructFields<Definition> = { readonly [Name in keyof Definition]: FieldOf<Definition[Name]> };

type DefaultOf<Type> = Type extends string
  ? LengthOf<Type> extends 1
    ? ComponentOf<Type>
    : ArrayLike<ComponentOf<Type>>
  : Type extends { readonly definition: infer Definition }
    ? StructDefaults<Definition>
    : Type extends { readonly element: infer Element }
      ? readonly DefaultOf<Element>[]
      : never;

/** What is left out falls back on a nested struct's own default, then on zero. */
export type StructDefaults<Definition> = { readonly [Name in keyof Definition]?: DefaultOf<Definition[Name]> };

/** Options for `Struct.define`. */
export interface StructOptions<Definition> {
  /** The struct's name in GLSL. */
  readonly name?: string;
  readonly defaults?: StructDefaults<Definition>;
}

export function isArrayType(type: FieldType): type is ArrayType {
  return typeof type === 'object' && type !== null && 'element' in type;
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
