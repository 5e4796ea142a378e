// Values as an artist sees them, and as files write them.
import type { GraphParameter } from '@engine/core/nodes';

export type Value = boolean | number[];

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

const PARAMETER_TYPES: Readonly<Record<string, string>> = {
  Boolean: 'bool',
  Int: 'int',
  Float: 'float',
  Vector2: 'vec2',
  Vector3: 'vec3',
  Vector4: 'vec4',
  Color: 'vec4',
  Texture2D: 'sampler2D',
  TextureCubeMap: 'samplerCube',
};

const TYPE_NAMES: Readonly<Record<string, string>> = {
  bool: 'a switch',
  int: 'a whole number',
  float: 'a number',
  vec2: 'a 2D vector',
  vec3: 'a colour or 3D vector',
  vec4: 'a colour with alpha',
  sampler2D: 'a texture',
  samplerCube: 'a cube map',
};

export function typeOfParameter({ type }: GraphParameter): string {
  return PARAMETER_TYPES[type] ?? type;
}

export function describeType(type: string): string {
  return TYPE_NAMES[type] ?? `a ${type}`;
}

/** How many numbers a field for this type has. */
export function widthOf(type: string): number {
  return type === 'float' || type === 'int' ? 1 : Number(/^vec(\d)$/.exec(type)?.[1] ?? 0);
}

/** `baseColor` and `PBROutput` as "Base Color" and "PBR Output". */
export function labelOf(name: string): string {
  const words = name.replace(/([a-z])([A-Z\d])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4').replace(/^uv/, 'UV');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Undefined for an expression that no field can show. */
export function readLiteral(expression: string): Value | undefined {
  if (expression === 'true' || expression === 'false') return expression === 'true';
  const [, width = 1, list = expression] = /^vec([234])\((.*)\)$/.exec(expression) ?? [];
  const words = list.split(',').map((word) => word.trim());
  if (!words.every((word) => NUMBER.test(word))) return undefined;
  return words.length === 1 ? Array(Number(width)).fill(Number(words[0])) : words.map(Number);
}

/** Undefined for a texture, and for a type that only code can set. */
export function valueOfParameter(parameter: GraphParameter): Value | undefined {
  const { type, value = '' } = parameter;
  if (type === 'Boolean') return value.toLowerCase() === 'true';
  const width = widthOf(typeOfParameter(parameter));
  const words = value.split(/\s+/);
  return width > 0 ? Array.from({ length: width }, (_, i) => Number.parseFloat(words[i]) || 0) : undefined;
}

export interface TextureValue {
  readonly options: readonly string[];
  readonly path: string;
}

export function readTextureValue(value = ''): TextureValue {
  const [, options, path] = /^((?:(?:Flip|Repeat|(?:Wrap|Min|Mag)\w+)\s+)*)["']?(.*?)["']?$/.exec(value) as string[];
  return { options: options.split(/\s+/).filter(Boolean), path };
}

export function writeTextureValue({ options, path }: TextureValue): string | undefined {
  return path ? [...options, `"${path}"`].join(' ') : undefined;
}

export function round(number: number): number {
  return Number(number.toFixed(4));
}

/** Shaders work in linear light, and colour pickers in sRGB. */
export function toHex(linear: readonly number[]): string {
  const encode = (c: number): number => (c <= 0.0031308 ? 12.92 * c : 1.055 * c ** (1 / 2.4) - 0.055);
  const bytes = linear.slice(0, 3).map((c) => Math.round(255 * encode(Math.min(Math.max(c, 0), 1))));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

export function fromHex(hex: string): number[] {
  const decode = (c: number): number => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
  return [1, 3, 5].map((at) => round(decode(Number.parseInt(hex.slice(at, at + 2), 16) / 255)));
}
