import type { Input } from '../../j3o/input.js';
import { noteReferences } from '../../j3o/note-references.js';
import type { Codec, Codecs } from '../codec.js';

const VIEWS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

export function readValue(input: Input): unknown {
  if (input.has('bigint')) return BigInt(input.readString('bigint'));
  return input.has('json') ? JSON.parse(input.readString('json')) : input.read('value');
}

/** Little-endian, as on every machine that runs a browser. */
export function readBytes(input: Input, name: string, unit = 1): Uint8Array<ArrayBuffer> {
  const bytes = input.require(name, Uint8Array) as Uint8Array<ArrayBuffer>;
  return bytes.length % unit === 0 ? bytes : input.refuse(name, `made of ${unit}-byte numbers`);
}

/** A list of keys and a list of values. */
export function readEntries(input: Input): [unknown, unknown][] {
  const [keys, values] = [input.readArray('keys'), input.readArray('values')];
  if (keys.length !== values.length) input.fail('it has unequal keys and values');
  return keys.map((key, i) => [key, values[i]]);
}

const array: Codec<unknown[]> = {
  type: Array,
  samples: () => [[]],
  isCollection: true,
  write(items, output) {
    // Spread first, because `every` skips the holes of a sparse array.
    if ([...items].every((item) => typeof item === 'number')) output.writeNumbers('numbers', items as number[]);
    else output.writeList('items', items, []);
    const extra = Object.keys(items).findLast((key) => !/^\d+$/.test(key));
    if (extra) output.warn(`the property "${extra}" of an array is left out.`);
  },
  create: (input) => input.readNumbers('numbers', []),
  fill(items, input) {
    items.length = 0;
    for (const item of input.readNumbers('numbers', [])) items.push(item);
    for (const item of noteReferences(input, input.readArray('items'))) items.push(item);
  },
};

const plainObject: Codec<object> = {
  type: Object,
  samples: () => [{}],
  isCollection: true,
  write(object, output) {
    const keys = Object.keys(object);
    output.writeList('keys', keys);
    output.writeList('values', Object.values(object), keys);
    for (const key of Object.getOwnPropertySymbols(object)) output.warn(`the property ${String(key)} is left out.`);
  },
  create: () => ({}),
  fill(object, input) {
    for (const [key, value] of readEntries(input)) {
      const name = typeof key === 'string' ? key : input.refuse('keys', 'a list of strings');
      noteReferences(input, [value]);
      // Assigning `__proto__` would change the prototype.
      Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
    }
  },
};

const map: Codec<Map<unknown, unknown>> = {
  type: Map,
  samples: () => [new Map()],
  isCollection: true,
  write(entries, output) {
    output.writeList('keys', [...entries.keys()]);
    output.writeList('values', [...entries.values()], [...entries.keys()]);
  },
  create: () => new Map(),
  fill(entries, input) {
    entries.clear();
    for (const entry of readEntries(input)) entries.set(...noteReferences(input, entry));
  },
};

const set: Codec<Set<unknown>> = {
  type: Set,
  samples: () => [new Set()],
  isCollection: true,
  write: (items, output) => output.writeList('items', [...items], []),
  create: () => new Set(),
  fill(items, input) {
    items.clear();
    for (const item of noteReferences(input, input.readArray('items'))) items.add(item);
  },
};

const date: Codec<Date> = {
  type: Date,
  samples: () => [new Date(0)],
  write: (value, output) => output.write('time', value.getTime()),
  create: (input) => new Date(input.readNumber('time')),
};

const arrayBuffer: Codec<ArrayBuffer> = {
  type: ArrayBuffer,
  samples: () => [new ArrayBuffer(0)],
  write: (buffer, output) => output.writeBytes('bytes', new Uint8Array(buffer)),
  create: (input) => readBytes(input, 'bytes').buffer,
};

const viewCodec = (type: (typeof VIEWS)[keyof typeof VIEWS]): Codec<ArrayBufferView> => ({
  type,
  samples: () => [new type(0)],
  write: (view, output) => output.writeBytes('bytes', view),
  create: (input) => new type(readBytes(input, 'bytes', type.BYTES_PER_ELEMENT).buffer),
});

export const valueCodecs: Codecs = {
  'engine.Array': array,
  'engine.Object': plainObject,
  'engine.Map': map,
  'engine.Set': set,
  'engine.Date': date,
  'engine.ArrayBuffer': arrayBuffer,
  ...Object.fromEntries(Object.entries(VIEWS).map(([name, type]) => [`engine.${name}`, viewCodec(type)])),
};
