import { type AssetInfo, AssetLoadError } from '@engine/core';
import { checkDepth } from './shared/limits.js';
import { lineAt } from './shared/text.js';
import { Warnings } from './shared/warnings.js';

const NO_MEMBERS = Object.freeze({});

interface Source {
  readonly path: string;
  readonly warnings: Warnings;
}

/** A value in a JSON file that knows its place, so that each read is checked and each error says where. */
export class JsonField {
  readonly value: unknown;
  readonly #file: Source;
  readonly #owner: JsonField | undefined;
  readonly #key: string | number;
  #place: string | undefined;

  private constructor(value: unknown, file: Source, owner?: JsonField, key: string | number = '') {
    // Some exporters write null for what they leave out.
    this.value = value ?? undefined;
    this.#file = file;
    this.#owner = owner;
    this.#key = key;
  }

  static parse(text: string, file: AssetInfo): JsonField {
    const { path } = file;
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (cause) {
      const { message } = cause as Error;
      throw new AssetLoadError(path, `The JSON is malformed: ${message}`, { line: lineOf(message, text), cause });
    }
    checkNesting(value, path);
    return new JsonField(value, { path, warnings: new Warnings(file) });
  }

  /** Such as `meshes[2].primitives[0].mode`. It also serves as the field's identity. */
  get place(): string {
    if (this.#place !== undefined) return this.#place;
    const start = this.#owner?.place ?? '';
    const key = this.#key;
    this.#place = typeof key === 'number' ? `${start}[${key}]` : start ? `${start}.${key}` : key;
    return this.#place;
  }

  get present(): boolean {
    return this.value !== undefined;
  }

  fail(problem: string): never {
    throw new AssetLoadError(this.#file.path, `${this.place || 'The file'} ${problem}.`);
  }

  /** Each problem is told once, for the first field that has it. */
  warn(problem: string): void {
    this.#file.warnings.add(this.#file, `${this.place} ${problem}.`, problem);
  }

  /** A member of this object. Members of an absent object are absent. */
  get(key: string): JsonField {
    const object = this.object();
    const value = Object.hasOwn(object, key) ? object[key] : undefined;
    return new JsonField(value, this.#file, this, key);
  }

  object(): Record<string, unknown> {
    return this.#read(isObject, 'an object', NO_MEMBERS);
  }

  /** An absent array is empty. */
  items(): JsonField[] {
    return this.#array().map((_, index) => this.#item(index));
  }

  /** The item of `list` whose index this is, or holds. */
  lookUp(list: JsonField, index: number = this.whole()): JsonField {
    const { length } = list.#array();
    if (index >= length) this.fail(`is ${this.value}, but there are only ${length} ${list.place}`);
    return list.#item(index);
  }

  // Without a fallback, the value is required.

  whole(fallback?: number): number {
    return this.#read(isWhole, 'a whole number', fallback);
  }

  number(fallback?: number): number {
    return this.#read(isFloat, 'a number', fallback);
  }

  numbers(length: number, fallback?: number[]): number[] {
    const fits = (value: unknown): boolean => Array.isArray(value) && value.length === length && value.every(isFloat);
    return this.#read(fits, `${length} numbers`, fallback);
  }

  string(fallback?: string): string {
    return this.#read((value) => typeof value === 'string', 'a string', fallback);
  }

  flag(): boolean {
    return this.#read((value) => typeof value === 'boolean', 'true or false', false);
  }

  /** The entry of `choices` whose key this is. */
  choose<T>(choices: Readonly<Record<string | number, T>>, fallback?: string | number): T {
    const key = (this.value ?? fallback) as string;
    if (typeof key !== 'object' && Object.hasOwn(choices, key)) return choices[key];
    return this.#read<T>(() => false, `one of ${Object.keys(choices).join(', ')}`, undefined);
  }

  #array(): unknown[] {
    return this.#read(Array.isArray, 'an array', []);
  }

  #item(index: number): JsonField {
    return new JsonField(this.#array()[index], this.#file, this, index);
  }

  #read<T>(fits: (value: unknown) => boolean, wanted: string, fallback: T | undefined): T {
    const { value } = this;
    if (value === undefined) return fallback ?? this.fail(`is missing; it must be ${wanted}`);
    if (fits(value)) return value as T;
    return this.fail(`must be ${wanted}, but is ${JSON.stringify(value).slice(0, 60)}`);
  }
}

/** Limits the nesting, because copying and printing values are recursive. */
function checkNesting(root: unknown, file: string): void {
  for (let level = [root], depth = 0; level.length > 0; depth++) {
    checkDepth(depth, file, 'A value');
    const below: unknown[] = [];
    for (const value of level) {
      for (const member of Array.isArray(value) ? value : Object.values(value ?? {}))
        if (typeof member === 'object') below.push(member);
    }
    level = below;
  }
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && !Array.isArray(value);
}

function isWhole(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isFloat(value: unknown): boolean {
  return typeof value === 'number' && Number.isFinite(Math.fround(value));
}

/** Engines word their syntax errors differently, and some give no place. */
function lineOf(message: string, text: string): number | undefined {
  const line = /line (\d+)/.exec(message)?.[1];
  if (line) return Number(line);
  const position = /end of (JSON|data)|EOF/.test(message) ? text.length : /position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return lineAt(text, Number(position));
  // V8 may only quote the text, from ten characters before the fault.
  const excerpt = /, \.\.\."(.*)"\.* is not valid JSON$/s.exec(message)?.[1];
  return excerpt && text.includes(excerpt) ? lineAt(text, text.indexOf(excerpt) + 10) : undefined;
}
