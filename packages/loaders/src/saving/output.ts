import type { SaverOutput } from '@engine/core';
import type { WrittenObject, WrittenValue } from '../j3o/container/write-container.js';
import { RESERVED } from '../j3o/savable.js';
import type { Exporter } from './exporter.js';
import { describePlace, type Place } from './place.js';

/** The fields of one object that is being saved. */
export class Output implements SaverOutput {
  readonly exporter: Exporter;
  readonly #fields: WrittenObject['fields'];
  readonly #place: Place;
  readonly #prefix: string;

  /** `prefix` sets apart the fields of the engine's class that a user's class extends. */
  constructor(exporter: Exporter, { fields }: WrittenObject, place: Place, prefix = '') {
    this.exporter = exporter;
    this.#fields = fields;
    this.#place = place;
    this.#prefix = prefix;
  }

  write(name: string, value: unknown): void {
    if (typeof name !== 'string' || name.startsWith(RESERVED)) {
      throw new Error(`A field needs a name that does not start with "${RESERVED}", unlike "${String(name)}".`);
    }
    this.writeRaw(name, isInline(value) ? value : this.#refer(value, name));
  }

  /** Leaves out what is undefined, or the same as `fallback`, which its reader must then supply for ever. */
  writeUnless(name: string, value: unknown, fallback: unknown): void {
    if (value !== fallback) this.write(name, value);
  }

  /** As values, without the identity that `write` keeps. */
  writeNumbers(name: string, values: ArrayLike<number> | null | undefined, fallback?: readonly number[]): void {
    if (!values || fallback?.every((value, i) => Object.is(value, values[i]))) return;
    this.writeRaw(name, Float64Array.from(values));
  }

  /** They are not copied. */
  writeBytes(name: string, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.writeRaw(name, new Uint8Array(buffer, byteOffset, byteLength));
  }

  /** Without the list's own identity. What cannot be saved is read as undefined. `labels` name the items in warnings. */
  writeList(name: string, items: readonly unknown[], labels?: readonly unknown[]): void {
    if (items.length === 0) return;
    const step = (i: number): string => (typeof labels?.[i] === 'string' ? labels[i] : `${labels ? '' : name}[${i}]`);
    const written = Array.from(items, (item, i) => {
      const reference = item === undefined ? undefined : this.#refer(item, step(i));
      return reference === undefined ? this.exporter.box(undefined) : reference;
    });
    this.writeRaw(name, written);
  }

  /** Leaves out a plain object, with a warning. For values such as controls, which would load without their methods. */
  unlessPlain<T>(what: string, value: T): T | undefined {
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    this.warn(`${what} that is a plain object is left out. Make it a class, and call registerSavable.`);
    return undefined;
  }

  writeJson(name: string, value: object | undefined): void {
    if (value) this.writeUnless(name, JSON.stringify(value), '{}');
  }

  writeRaw(name: string, value: WrittenValue | undefined): void {
    if (value !== undefined) this.#fields.set(this.#prefix + name, value);
  }

  substitute<T extends object>(part: T, contents: T): void {
    this.exporter.substitutes.set(part, contents);
  }

  warn(message: string): void {
    this.exporter.warnings.push(`${describePlace(this.#place)}: ${message}`);
  }

  #refer(value: unknown, step: string): WrittenObject | null | undefined {
    return this.exporter.refer(value, { parent: this.#place, step });
  }
}

/** Half a surrogate pair has no UTF-8. */
export function isInline(value: unknown): value is boolean | number | string | undefined {
  if (typeof value === 'string') return !/\p{Surrogate}/u.test(value);
  return value === undefined || typeof value === 'number' || typeof value === 'boolean';
}
