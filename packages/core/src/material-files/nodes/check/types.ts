import type { ParameterType } from '../../../data/material/parameter-types.js';
import { CameraStruct, GeometryStruct, TimerStruct, worldParameterName } from '../../../data/material/world-structs.js';

export interface ValueType {
  readonly type: string;
  /** An array's length. `*` is that of an array parameter, which takes any. */
  readonly size?: string;
}

/** A texture parameter can be read through any of several samplers: the input that it feeds picks one. */
const PARAMETERS: Readonly<Record<string, string>> = {
  Boolean: 'bool',
  Int: 'int',
  Float: 'float',
  Vector2: 'vec2',
  Vector3: 'vec3',
  Vector4: 'vec4',
  Color: 'vec4',
  Matrix3: 'mat3',
  Matrix4: 'mat4',
  Texture2D: 'sampler2D|sampler2DShadow|isampler2D|usampler2D',
  TextureBuffer: 'sampler2D',
  Texture3D: 'sampler3D|isampler3D|usampler3D',
  TextureArray: 'sampler2DArray|sampler2DArrayShadow|isampler2DArray|usampler2DArray',
  TextureCubeMap: 'samplerCube|samplerCubeShadow',
};

const ATTRIBUTES: Readonly<Record<string, string>> = {
  inPosition: 'vec3',
  inNormal: 'vec3',
  inTangent: 'vec4',
  inColor: 'vec4',
  inTexCoord: 'vec2',
  inTexCoord2: 'vec2',
};

const SWIZZLE_LETTERS = ['xyzw', 'rgba', 'stpq'];

/** Undefined for a buffer, which no port can take. */
export function parameterType(type: ParameterType): ValueType | undefined {
  if (Object.hasOwn(PARAMETERS, type)) return { type: PARAMETERS[type] };
  return type.endsWith('Array') ? { type: PARAMETERS[type.slice(0, -5)], size: '*' } : undefined;
}

/** The GLSL type of each world parameter. */
export function worldParameters(): Map<string, string> {
  const fields = Object.entries({
    ...CameraStruct.definition,
    ...TimerStruct.definition,
    ...GeometryStruct.definition,
    worldOrigin: 'vec3',
  });
  return new Map([
    ...fields.map(([field, type]) => [worldParameterName(field).slice(2), type] as const),
    ...['LightColor', 'LightPosition', 'LightDirection', 'AmbientLightColor'].map((name) => [name, 'vec4'] as const),
  ]);
}

/** The type that the stock libraries declare an attribute with. */
export function usualAttributeType(name: string): string | undefined {
  return Object.hasOwn(ATTRIBUTES, name) ? ATTRIBUTES[name] : undefined;
}

/** The number of components of a float or a float vector, and 0 for any other type. */
export function widthOf({ type, size }: ValueType): number {
  if (size !== undefined) return 0;
  return type === 'float' ? 1 : Number(/^vec([234])$/.exec(type)?.[1] ?? 0);
}

export function vectorOf(width: number): string {
  return width === 1 ? 'float' : `vec${width}`;
}

/** How many components a value needs for this swizzle, or 0 if it is not one. */
export function reachOf(swizzle: string): number {
  const letters = SWIZZLE_LETTERS.find((set) => [...swizzle].every((letter) => set.includes(letter)));
  return letters && swizzle.length <= 4 ? 1 + Math.max(...[...swizzle].map((letter) => letters.indexOf(letter))) : 0;
}

/** The type after a swizzle, or undefined if the value lacks those components. */
export function swizzled(value: ValueType, swizzle: string | undefined): ValueType | undefined {
  if (!swizzle) return value;
  const [, prefix, length] = /^([biu]?)vec([234])$/.exec(value.type) ?? [];
  const available = value.size === undefined ? (value.type === 'float' ? 1 : Number(length ?? 0)) : 0;
  const reach = reachOf(swizzle);
  if (reach === 0 || reach > available) return undefined;
  if (swizzle.length > 1) return { type: `${prefix ?? ''}vec${swizzle.length}` };
  return { type: { b: 'bool', i: 'int', u: 'uint' }[prefix] ?? 'float' };
}

export function fits(given: ValueType, wanted: ValueType): boolean {
  const sized = given.size === '*' ? wanted.size !== undefined : given.size === wanted.size;
  return sized && given.type.split('|').includes(wanted.type);
}

/** The type of a vector of numbers. That of any other expression is only known to the compiler. */
export function literalType(expression: string): ValueType | undefined {
  const [, vector] = /^(vec[234])\([-+\d.,\se]*\)$/.exec(expression) ?? [];
  return vector ? { type: vector } : undefined;
}

export function isSampler({ type }: ValueType): boolean {
  return type.includes('sampler');
}

export function spellType({ type, size }: ValueType): string {
  return `${type.split('|')[0]}${size === undefined ? '' : `[${size.replace('*', '')}]`}`;
}
