import { InvalidArgumentError } from '../../base/errors.js';
import type { ComponentFormat } from '../struct/component-format.js';
import { codecOf } from '../struct/component-format.js';
import { parseValueType, type ValueTypeName } from '../struct/value-type.js';

/** The arrays that vertex data comes in. Plain numbers are encoded; typed arrays are copied as they are. */
export type AttributeData =
  | Float32Array
  | Float64Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | readonly number[];

/** How an attribute's numbers are stored. */
export interface FormatOptions {
  /** Whether the shader reads integers as 0 to 1, or -1 to 1 if they are signed. */
  readonly normalized?: boolean;
  /** By default the typed array's own, and `float32` for plain numbers. Half floats come in a `Uint16Array`. */
  readonly format?: ComponentFormat;
}

const matrices: Record<number, ValueTypeName> = { 6: 'mat3x2', 8: 'mat2x4', 9: 'mat3', 12: 'mat3x4', 16: 'mat4' };

export function attributeType(components: number, data: AttributeData, options: FormatOptions): ValueTypeName {
  const stated = options.format ?? formatOf(data);
  const format = options.normalized ? stated.replace('int', 'norm') : stated;
  const name =
    (format === 'float32' && matrices[components]) || (components === 1 ? format : `${format}x${components}`);
  if (!parseValueType(name)) {
    throw new InvalidArgumentError(
      `An attribute cannot have ${components} components of ${format}. It has 1 to 4, or is a matrix of float32.`,
    );
  }
  return name as ValueTypeName;
}

/** The bytes of `data` in a format. */
export function encode(data: AttributeData, format: ComponentFormat): ArrayBufferView {
  const own = formatOf(data);
  if (ArrayBuffer.isView(data)) {
    if (own === format.replace('norm', 'int') || (own === 'uint16' && format === 'float16')) return data;
    if (!own.startsWith('float')) {
      throw new InvalidArgumentError(
        `An array of ${own} cannot be stored as ${format}. Pass plain numbers to convert them.`,
      );
    }
  }
  const { bytes, write } = codecOf(format);
  const view = new DataView(new ArrayBuffer(data.length * bytes));
  for (let i = 0; i < data.length; i++) write(view, i * bytes, data[i]);
  return view;
}

export function formatOf(data: AttributeData): ComponentFormat {
  if (Array.isArray(data) && data.every((value) => typeof value === 'number')) return 'float32';
  const [, kind, bits] = /^(Float|Int|Uint)(8|16|32|64)/.exec((data as Float32Array)?.[Symbol.toStringTag]) ?? [];
  if (!kind) throw new InvalidArgumentError('Vertex data must be a typed array or a flat array of numbers.');
  return `${kind === 'Int' ? 'sint' : kind.toLowerCase()}${bits}` as ComponentFormat;
}
