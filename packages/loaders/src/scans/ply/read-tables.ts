import type { AssetInfo } from '@engine/core';
import { BinaryReader } from '../../shared/binary-reader.js';
import type { Allowance } from '../../shared/limits.js';
import { Scanner } from '../../shared/scanner.js';
import { quote } from '../../shared/text.js';
import { refuse, type Warnings } from '../../shared/warnings.js';
import { type Element, type Header, SIZES, type Type } from './header.js';
import { type Lists, readValue, Table } from './table.js';

/** The body of a file, value by value. */
interface Values {
  next(type: Type): number;
  startRow(element: Element, row: number): void;
  endRow(): void;
  fail(reason: string): never;
}

/** By name. Of two elements with the same name, the first counts. */
export function readTables(
  file: AssetInfo,
  header: Header,
  allowance: Allowance,
  warnings: Warnings,
): Map<string, Table> {
  const { format, elements, body } = header;
  const reader = new BinaryReader(body, file.path, format === 'binary_little_endian');
  const text = format === 'ascii' ? new TextValues(file, header, warnings) : undefined;
  const values = text ?? binaryValues(reader);
  const tables = new Map<string, Table>();
  for (const element of elements) {
    const { name, count, properties } = element;
    if (properties.length === 0) continue;
    const least =
      count * properties.reduce((sum, { type, countType }) => sum + (text ? 1 : SIZES[countType ?? type]), 0);
    if (least > reader.remaining) {
      refuse(
        file,
        `The header promises ${count} of ${quote(name)}, but the file ends before that. It may be truncated.`,
      );
    }
    const isFixed = !text && properties.every(({ countType }) => countType === undefined);
    const table = isFixed
      ? new Table(element, reader.take(least), reader.littleEndian)
      : readRows(element, values, allowance);
    if (tables.has(name)) warnings.add(file, `a second element named ${quote(name)} is left out.`);
    else tables.set(name, table);
  }
  // A line's end is often added to binary data.
  if (text ? text.skipBlankLines() : reader.take(reader.remaining).some((byte) => byte > 32)) {
    warnings.add(text?.place ?? file, 'it has more data than its header promises, and that is ignored.');
  }
  return tables;
}

function readRows(element: Element, source: Values, allowance: Allowance): Table {
  const { count, properties } = element;
  const what = `The element ${quote(element.name)}`;
  allowance.spend(8 * count * properties.length, what);
  const lists = properties.map(({ countType }) =>
    countType === undefined ? undefined : { values: new Float64Array(0), starts: new Int32Array(count + 1) },
  );
  const scalars = new Float64Array(count * lists.filter((list) => !list).length);
  for (let row = 0, at = 0; row < count; row++) {
    source.startRow(element, row);
    for (let i = 0; i < properties.length; i++) {
      const { type, countType = type } = properties[i];
      const list = lists[i];
      const first = source.next(countType);
      if (!list) {
        scalars[at++] = first;
        continue;
      }
      if (!(Number.isInteger(first) && first >= 0)) source.fail(`${what} has a list whose length is ${first}.`);
      let end = list.starts[row];
      for (let left = first; left > 0; left--) {
        if (end === list.values.length) list.values = grown(list.values, 3 * count, allowance, what);
        list.values[end++] = source.next(type);
      }
      list.starts[row + 1] = end;
    }
    source.endRow();
  }
  const named = properties.flatMap(({ name }, i): [string, Lists][] => (lists[i] ? [[name, lists[i]]] : []));
  return new Table(element, scalars, true, new Map(named));
}

function grown(values: Float64Array, least: number, allowance: Allowance, what: string): Float64Array<ArrayBuffer> {
  const length = Math.max(least, 2 * values.length);
  allowance.spend(8 * (length - values.length), what);
  const larger = new Float64Array(length);
  larger.set(values);
  return larger;
}

function binaryValues(reader: BinaryReader): Values {
  const { bytes, littleEndian } = reader;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return {
    next: (type) => readValue(view, reader.skip(SIZES[type]).offset - SIZES[type], type, littleEndian),
    startRow(): void {},
    endRow(): void {},
    fail: (reason) => reader.fail(reason),
  };
}

/** Each row is a line, so a value that is missing or added cannot shift all the others. */
class TextValues implements Values {
  readonly #scanner: Scanner;
  readonly #warnings: Warnings;

  constructor(file: AssetInfo, { body, bodyLine }: Header, warnings: Warnings) {
    this.#scanner = new Scanner(body, file.path);
    this.#scanner.line = bodyLine;
    this.#warnings = warnings;
  }

  get place(): ReturnType<Scanner['placeAt']> {
    return this.#scanner.placeAt();
  }

  next(): number {
    return this.#scanner.number();
  }

  startRow({ name, count }: Element, row: number): void {
    if (!this.skipBlankLines())
      this.fail(`The header promises ${count} of ${quote(name)}, but the file ends after ${row}.`);
  }

  endRow(): void {
    if (this.#scanner.more()) this.#warnings.add(this.place, 'values beyond those that the header names are ignored.');
    this.#scanner.nextLine();
  }

  fail(reason: string): never {
    return this.#scanner.fail(reason);
  }

  /** Returns whether anything follows. */
  skipBlankLines(): boolean {
    const scanner = this.#scanner;
    while (!scanner.done && !scanner.more()) scanner.nextLine();
    return !scanner.done;
  }
}
