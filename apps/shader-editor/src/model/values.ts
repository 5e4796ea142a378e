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
  if (type === 'Color' && !value) return [0, 0, 0, 1];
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

/** To four decimals, but a small number keeps four digits. */
export function round(number: number): number {
  return Number(Math.abs(number) < 0.1 ? number.toPrecision(4) : number.toFixed(4));
}

export type Range = readonly [min: number, max: number];

/** At least a hundred of them lead from one end of a slider to the other. */
export function stepOf([min, max]: Range): number {
  return Number(`1e${Math.floor(Math.log10(max > min ? max - min : 1)) - 2}`);
}

/** An end that passes the other pushes that along. */
export function moveEnd([min, max]: Range, end: 0 | 1, to: number): [min: number, max: number] {
  const span = max > min ? max - min : 1;
  return end === 0 ? [to, to < max ? max : to + span] : [to > min ? min : to - span, to];
}

/** A picker ends at white, so a brighter colour is shown as one that it can hold, times this. */
export function intensityOf(color: readonly number[]): number {
  return Math.max(1, ...color.slice(0, 3));
}

/** Alpha stays. */
export function scaleColor(color: readonly number[], factor: number): number[] {
  return color.map((channel, index) => (index < 3 ? round(channel * factor) : channel));
}

/** The colour that a picker's value stands for. It keeps the alpha of the former one. */
export function pickColor(former: readonly number[], hex: string, intensity = intensityOf(former)): number[] {
  return scaleColor([...fromHex(hex), ...former.slice(3)], intensity);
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
