import { type Codec, type ComponentFormat, codecOf } from './component-format.js';

export type Dimension = 2 | 3 | 4;

/** Every scalar, vector and matrix type of GLSL. */
export type GlslTypeName =
  | 'float'
  | 'int'
  | 'uint'
  | 'bool'
  | `${'' | 'i' | 'u' | 'b'}vec${Dimension}`
  | `mat${Dimension}`
  | `mat${Dimension}x${Dimension}`;

/** Compact types for vertex data, such as `unorm8x4` or `float16x2`. They need the packed layout. */
export type StorageTypeName = ComponentFormat | `${ComponentFormat}x${Dimension}`;

/** The name of any scalar, vector or matrix type that a struct can hold. */
export type ValueTypeName = GlslTypeName | StorageTypeName;

/** A scalar, vector or matrix. */
export interface ValueType {
  /** The GLSL type that reads it, in its shortest spelling. */
  readonly glsl: string;
  readonly format: ComponentFormat;
  readonly codec: Codec;
  readonly rows: number;
  readonly columns: number;
  readonly boolean: boolean;
}

const scalarNames: Record<string, string> = { '': 'float', i: 'int', u: 'uint', b: 'bool' };
const wordFormats: Record<string, ComponentFormat> = { '': 'float32', i: 'sint32', u: 'uint32', b: 'uint32' };

export function parseValueType(name: string): ValueType | undefined {
  const scalar = Object.keys(scalarNames).find((prefix) => scalarNames[prefix] === name);
  if (scalar !== undefined) return describe(scalar, 1, 1);

  const vector = /^([iub]?)vec([234])$/.exec(name);
  if (vector) return describe(vector[1], Number(vector[2]), 1);

  const matrix = /^mat([234])(?:x([234]))?$/.exec(name);
  if (matrix) return describe('', Number(matrix[2] ?? matrix[1]), Number(matrix[1]));

  const stored = /^(float(?:16|32|64)|[us](?:int|norm)(?:8|16|32))(?:x([234]))?$/.exec(name);
  if (!stored) return undefined;
  const prefix = name.startsWith('uint') ? 'u' : name.startsWith('sint') ? 'i' : '';
  return describe(prefix, Number(stored[2] ?? 1), 1, stored[1] as ComponentFormat);
}

function describe(prefix: string, rows: number, columns: number, format = wordFormats[prefix]): ValueType {
  let glsl = rows > 1 ? `${prefix}vec${rows}` : scalarNames[prefix];
  if (columns > 1) glsl = columns === rows ? `mat${rows}` : `mat${columns}x${rows}`;
  return { glsl, format, codec: codecOf(format), rows, columns, boolean: prefix === 'b' };
}

/** Whether a uniform or storage block can hold the type as it is stored. */
export function isGlslType(type: ValueType): boolean {
  return Object.values(wordFormats).includes(type.format);
}
