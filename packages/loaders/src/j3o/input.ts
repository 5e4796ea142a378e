import { type AssetInfo, AssetLoadError } from '@engine/core';
import { StoredObject, type StoredValue } from './container/stored-object.js';
import type { Importer } from './importer.js';
import type { Class, InputCapsule } from './savable.js';

/** The fields of one stored object, checked and turned into live values as they are asked for. */
export class Input implements InputCapsule {
  readonly importer: Importer;
  readonly stored: StoredObject;
  readonly version: number;
  readonly #prefix: string;

  /** `prefix` selects the fields of a class that the object's own extends. */
  constructor(importer: Importer, stored: StoredObject, prefix = '', version: number = stored.type.versions[0] ?? 0) {
    this.version = version;
    this.importer = importer;
    this.stored = stored;
    this.#prefix = prefix;
  }

  get file(): AssetInfo {
    return this.importer.file;
  }

  get className(): string {
    return this.stored.type.name;
  }

  /** What its reader's `load` gave. */
  get loaded(): unknown {
    return this.importer.loaded.get(this.stored);
  }

  has(name: string): boolean {
    return this.raw(name) !== undefined;
  }

  raw(name: string): StoredValue | undefined {
    return this.stored.fields.get(this.#prefix + name);
  }

  read(name: string): unknown {
    return this.#revive(this.raw(name));
  }

  readNumber(name: string, fallback?: number): number {
    return this.#primitive(name, 'number', fallback);
  }

  readBoolean(name: string, fallback?: boolean): boolean {
    return this.#primitive(name, 'boolean', fallback);
  }

  readString(name: string, fallback?: string): string {
    return this.#primitive(name, 'string', fallback);
  }

  readNumbers(name: string, fallback?: ArrayLike<number>): number[] {
    const value = this.read(name) ?? fallback;
    const numbers = Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[]) : [null];
    return numbers.every((each) => typeof each === 'number') ? numbers : this.refuse(name, 'a list of numbers');
  }

  readStrings(name: string): string[] {
    const strings = this.readArray(name);
    return strings.every((each) => typeof each === 'string') ? strings : this.refuse(name, 'a list of strings');
  }

  /** Empty if it is missing. */
  readArray(name: string): unknown[] {
    const value = this.read(name) ?? [];
    return Array.isArray(value) ? value : this.refuse(name, 'a list');
  }

  readSavable<T>(name: string, type: Class<T>): T | undefined {
    const value = this.read(name) ?? undefined;
    return value === undefined || value instanceof type ? (value as T) : this.refuse(name, `a ${type.name}`);
  }

  require<T>(name: string, type: Class<T>): T {
    return this.readSavable(name, type) ?? this.refuse(name, `a ${type.name}`);
  }

  readList<T>(name: string, type: Class<T>): T[] {
    const items = this.readArray(name).filter((item) => item !== undefined && item !== null);
    return items.every((item) => item instanceof type) ? (items as T[]) : this.refuse(name, `a list of ${type.name}`);
  }

  /** The fields of an object that it refers to, without making that object. */
  part(name: string): Input | undefined {
    const value = this.raw(name);
    return value === undefined || value === null ? undefined : this.#partOf(name, value);
  }

  /** Like `part`, for the items of a list or the values of a map. */
  parts(name: string): Input[] {
    return [...this.partsByKey(name).values()];
  }

  partsByKey(name: string): Map<StoredValue, Input> {
    const value = this.raw(name) ?? [];
    if (!(Array.isArray(value) || value instanceof Map)) this.refuse(name, 'a list');
    const entries = [...value.entries()].filter(([, item]) => item !== null);
    return new Map(entries.map(([key, item]) => [key, this.#partOf(name, item)]));
  }

  afterRead(callback: () => void): void {
    this.importer.afterRead(callback);
  }

  warn(message: string): void {
    this.importer.warn(message);
  }

  refuse(name: string, expected: string): never {
    return this.fail(`its field "${name}" is ${this.has(name) ? `not ${expected}` : 'missing'}`);
  }

  fail(reason: string): never {
    throw new AssetLoadError(this.file.path, `An object of the class ${this.className} cannot be read: ${reason}.`);
  }

  #primitive<T>(name: string, type: string, fallback: T | undefined): T {
    const value = this.read(name) ?? fallback;
    return typeof value === type ? (value as T) : this.refuse(name, `a ${type}`);
  }

  #partOf(name: string, value: StoredValue): Input {
    return value instanceof StoredObject ? new Input(this.importer, value) : this.refuse(name, 'an object');
  }

  #revive(value: StoredValue | undefined): unknown {
    if (value instanceof StoredObject) return this.importer.get(value);
    if (Array.isArray(value)) return value.map((item) => this.#revive(item));
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [this.#revive(key), this.#revive(item)]));
    return value;
  }
}
