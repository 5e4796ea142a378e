import { COLOR_FORMS } from '../../base/color.js';
import { parseCssColor } from '../../base/css-color.js';
import type { TextureDimension } from '../../driver/descriptors.js';
import { MappableBuffer } from '../buffer/mappable-buffer.js';
import { Texture } from '../texture/texture.js';

/** Numbers in one value. */
const COMPONENTS = { Int: 1, Float: 1, Vector2: 2, Vector3: 3, Vector4: 4, Color: 4, Matrix3: 9, Matrix4: 16 } as const;
const DIMENSIONS = {
  Texture2D: '2d',
  TextureBuffer: '2d',
  Texture3D: '3d',
  TextureArray: '2d-array',
  TextureCubeMap: 'cube',
} as const;
const BUFFER_TYPES = ['UniformBufferObject', 'ShaderStorageBufferObject', 'BufferObject'] as const;

/** The parameter types that hold one number, vector, colour or matrix. */
export type NumericType = keyof typeof COMPONENTS;
/** The parameter types that hold an array of numbers, vectors or matrices. */
export type ArrayParameterType = `${Exclude<NumericType, 'Color'>}Array`;
/** The parameter types that hold a texture. */
export type TextureType = keyof typeof DIMENSIONS;
/** The parameter types that hold a buffer. */
export type BufferType = (typeof BUFFER_TYPES)[number];
/** The type names of `.j3md` files. */
export type ParameterType = 'Boolean' | NumericType | ArrayParameterType | TextureType | BufferType;

/** What a material holds. Vectors, matrices and arrays of them are flat. */
export type ParameterValue = boolean | number | number[] | Texture | MappableBuffer;
/** What can be given for one. Arrays of vectors or matrices may be flat or nested. */
export type ParameterInput = ParameterValue | ArrayLike<number> | readonly ArrayLike<number>[];

type ByType<List, ListOfLists> = { Boolean: boolean; Int: number; Float: number } & Record<TextureType, Texture> &
  Record<BufferType, MappableBuffer> &
  Record<Exclude<NumericType, 'Int' | 'Float'>, List> &
  Record<ArrayParameterType, List | ListOfLists>;

/** What a parameter of one type holds, and what can be given for it. */
export type ValueFor<Type extends ParameterType> = ByType<number[], never>[Type];
/** What `Material.set` accepts for a parameter of one type. */
export type InputFor<Type extends ParameterType> =
  | ByType<ArrayLike<number>, readonly ArrayLike<number>[]>[Type]
  | (Type extends 'Color' | 'Vector3' | 'Vector4' ? string : never);

/** How a parameter type's values are stored and checked. */
export type ParameterShape =
  | { readonly kind: 'boolean' | 'buffer' }
  | { readonly kind: 'texture'; readonly dimension: TextureDimension }
  | {
      readonly kind: 'number' | 'vector' | 'array';
      readonly components: number;
      readonly integer: boolean;
      readonly color: boolean;
    };

/** Undefined if there is no such type. */
export function shapeOf(type: string): ParameterShape | undefined {
  if (type === 'Boolean') return { kind: 'boolean' };
  if (BUFFER_TYPES.includes(type as BufferType)) return { kind: 'buffer' };
  if (Object.hasOwn(DIMENSIONS, type)) return { kind: 'texture', dimension: DIMENSIONS[type as TextureType] };
  const element = type.replace(/Array$/, '');
  if (!Object.hasOwn(COMPONENTS, element)) return undefined;
  const components = COMPONENTS[element as NumericType];
  const kind = element !== type ? 'array' : components > 1 ? 'vector' : 'number';
  return { kind, components, integer: element === 'Int', color: type === 'Color' };
}

/** The value as a material keeps it, or undefined if it does not fit. `reusable` may be overwritten and returned. */
export function toValue(shape: ParameterShape, input: unknown, reusable?: ParameterValue): ParameterValue | undefined {
  switch (shape.kind) {
    case 'boolean':
      return typeof input === 'boolean' ? input : undefined;
    case 'buffer':
      return input instanceof MappableBuffer ? input : undefined;
    case 'texture':
      return input instanceof Texture && fits(input.dimension, shape.dimension) ? input : undefined;
    case 'number':
      return isNumber(input, shape.integer) ? input : undefined;
  }
  if (typeof input === 'string' && takesCss(shape)) {
    return toValue(shape, parseCssColor(input)?.slice(0, shape.components), reusable);
  }
  if (!isList(input)) return undefined;
  let numbers = shape.color && input.length === 3 ? [input[0], input[1], input[2], 1] : input;
  if (shape.kind === 'array' && isList(input[0])) {
    const elements = Array.from(input);
    if (!elements.every((element) => isList(element) && element.length === shape.components)) return undefined;
    numbers = elements.flatMap((element) => Array.from(element as ArrayLike<unknown>));
  }
  const { length } = numbers;
  if (shape.kind === 'vector' ? length !== shape.components : length % shape.components !== 0) return undefined;
  for (let i = 0; i < length; i++) if (!isNumber(numbers[i], shape.integer)) return undefined;
  const value = Array.isArray(reusable) && reusable.length === length ? reusable : [];
  for (let i = 0; i < length; i++) value[i] = numbers[i] as number;
  return value;
}

/** What a parameter of this shape takes, for a message. */
export function describeShape(shape: ParameterShape): string {
  switch (shape.kind) {
    case 'boolean':
      return 'true or false';
    case 'buffer':
      return 'a MappableBuffer';
    case 'texture':
      return `a ${shape.dimension} texture`;
    case 'number':
      return shape.integer ? 'a whole number' : 'a finite number';
    case 'vector':
      if (shape.color) return COLOR_FORMS;
      return `an array of ${shape.components} finite numbers`;
    case 'array':
      return `an array of ${shape.integer ? 'whole' : 'finite'} numbers, ${shape.components} for each element`;
  }
}

export function describeInput(input: unknown): string {
  if (input instanceof Texture) return `a ${input.dimension} texture`;
  if (input instanceof MappableBuffer) return 'a buffer';
  if (input instanceof Promise) return 'a promise (await it)';
  if (isList(input)) return input.length > 16 ? `${input.length} values` : `[${Array.from(input, String).join(', ')}]`;
  return typeof input === 'object' ? 'an object' : `the ${typeof input} ${String(input)}`;
}

/** Many definitions declare their colours as vectors. */
function takesCss({ kind, components }: { kind: string; components: number }): boolean {
  return kind === 'vector' && (components === 3 || components === 4);
}

/** jME's definitions declare an environment map as a cube, and take a flat sphere map in its place. */
function fits(given: TextureDimension, declared: TextureDimension): boolean {
  return given === declared || (given === '2d' && declared === 'cube');
}

function isNumber(value: unknown, integer: boolean): value is number {
  return integer ? Number.isInteger(value) : Number.isFinite(value);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}
