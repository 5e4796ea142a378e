import { aliasWidth, CONTAINER_VERSION, FieldCode, SIGNATURE } from './layout.js';

export type WrittenValue =
  boolean | number | string | Float64Array | Uint8Array | WrittenObject | null | readonly (WrittenObject | null)[];

export interface WrittenClass {
  readonly name: string;
  readonly version: number;
}

export interface WrittenObject {
  /** From 1, in the order of the list that is written. The first is the root. */
  readonly id: number;
  readonly type: WrittenClass;
  readonly fields: Map<string, WrittenValue>;
}

/** A field's alias is one byte. */
export const MAX_FIELDS = 256;
/** Offsets are signed. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;

interface ClassEntry {
  readonly type: WrittenClass;
  readonly alias: number;
  /** Aliases, by code and name. */
  readonly fields: Map<string, number>;
}

/** Without a buffer it only measures. */
class Sink {
  length = 0;
  readonly #bytes: Uint8Array | undefined;
  readonly #view: DataView | undefined;
  readonly #utf8 = new TextEncoder();

  constructor(bytes?: Uint8Array) {
    this.#bytes = bytes;
    this.#view = bytes && new DataView(bytes.buffer);
  }

  /** Big-endian. */
  integer(value: number, width = 4): void {
    for (let i = 0; this.#bytes && i < width; i++) this.#bytes[this.length + i] = value >> (8 * (width - 1 - i));
    this.length += width;
  }

  compressed(value: number): void {
    const width = (39 - Math.clz32(value)) >> 3;
    this.integer(value === -1 ? -1 : width, 1);
    if (value !== -1) this.integer(value, width);
  }

  double(value: number): void {
    this.#view?.setFloat64(this.length, value);
    this.length += 8;
  }

  raw(bytes: Uint8Array): void {
    this.#bytes?.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes a string in the form that the class table uses. */
  name(text: string): void {
    const bytes = this.#utf8.encode(text);
    this.integer(bytes.length);
    this.raw(bytes);
  }

  value(value: WrittenValue): void {
    if (typeof value === 'boolean') this.integer(Number(value), 1);
    else if (typeof value === 'number') isInt(value) ? this.compressed(value) : this.double(value);
    else if (typeof value === 'string') this.value(this.#utf8.encode(value));
    else if (value === null || 'id' in value) this.compressed(value?.id ?? -1);
    else {
      this.compressed(value.length);
      if (value instanceof Uint8Array) this.raw(value);
      else if (value instanceof Float64Array) for (const number of value) this.double(number);
      else for (const item of value) this.value(item);
    }
  }
}

/** Returns undefined if the file would be too large. */
export function writeContainer(objects: readonly WrittenObject[]): Uint8Array<ArrayBuffer> | undefined {
  const classes: ClassEntry[] = [];
  const latest = new Map<WrittenClass, ClassEntry>();
  const bodies = objects.map(({ type, fields }) => {
    const keys = [...fields].map(([name, value]) => String.fromCharCode(codeOf(value)) + name);
    let entry = latest.get(type);
    // A class whose objects have more fields among them than fit is listed again.
    if (!entry || entry.fields.size + keys.filter((key) => !entry?.fields.has(key)).length > MAX_FIELDS) {
      entry = { type, alias: classes.length + 1, fields: new Map() };
      latest.set(type, entry);
      classes.push(entry);
    }
    for (const key of keys) if (!entry.fields.has(key)) entry.fields.set(key, entry.fields.size);
    const aliases = keys.map((key) => entry.fields.get(key) as number);
    return { alias: entry.alias, aliases, fields, offset: 0, length: 0 };
  });

  const width = aliasWidth(classes.length);
  // The first run finds the offsets and lengths that the second writes.
  const run = (sink: Sink): void => {
    writeHeader(sink, classes);
    sink.integer(bodies.length);
    for (const [index, { offset }] of bodies.entries()) {
      sink.integer(index + 1);
      sink.integer(offset);
    }
    // One root, which is the first object.
    sink.integer(1);
    sink.integer(1);
    const start = sink.length;
    for (const body of bodies) {
      body.offset = sink.length - start;
      sink.integer(body.alias, width);
      sink.integer(body.length);
      const from = sink.length;
      let field = 0;
      for (const value of body.fields.values()) {
        sink.integer(body.aliases[field++], 1);
        sink.value(value);
      }
      body.length = sink.length - from;
    }
  };
  const measure = new Sink();
  run(measure);
  if (measure.length > MAX_FILE_BYTES) return undefined;
  const bytes = new Uint8Array(measure.length);
  run(new Sink(bytes));
  return bytes;
}

function writeHeader(sink: Sink, classes: readonly ClassEntry[]): void {
  sink.raw(new TextEncoder().encode(SIGNATURE));
  sink.integer(CONTAINER_VERSION);
  sink.integer(classes.length);
  for (const { type, alias, fields } of classes) {
    sink.integer(alias, aliasWidth(classes.length));
    sink.integer(1, 1);
    sink.integer(type.version);
    sink.name(type.name);
    sink.integer(fields.size);
    for (const [key, field] of fields) {
      sink.integer(field, 1);
      sink.integer(key.charCodeAt(0), 1);
      sink.name(key.slice(1));
    }
  }
}

function isInt(value: number): boolean {
  return Object.is(value, value | 0);
}

function codeOf(value: WrittenValue): number {
  if (typeof value === 'boolean') return FieldCode.boolean;
  if (typeof value === 'number') return isInt(value) ? FieldCode.int : FieldCode.double;
  if (typeof value === 'string') return FieldCode.string;
  if (value instanceof Uint8Array) return FieldCode.byteBuffer;
  if (value instanceof Float64Array) return FieldCode.double + 1;
  return Array.isArray(value) ? FieldCode.list : FieldCode.object;
}
