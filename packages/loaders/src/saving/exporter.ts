import { Spatial } from '@engine/core';
import { MAX_FIELDS, type WrittenClass, type WrittenObject } from '../j3o/container/write-container.js';
import { RESERVED, type Savable, type SavableEntry, savables } from '../j3o/savable.js';
import type { Codec, Codecs } from './codec.js';
import { SaveError } from './errors.js';
import { BASE_CLASS, FILE_CLASS, FORMAT_VERSION, VALUE_CLASS } from './format.js';
import type { SaveOptions } from './options.js';
import { isInline, Output } from './output.js';
import { classNameOf, describePlace, type Place } from './place.js';

interface Known extends WrittenClass {
  readonly codec: Codec;
}

const FILE: WrittenClass = { name: FILE_CLASS, version: FORMAT_VERSION };
const VALUE: WrittenClass = { name: VALUE_CLASS, version: FORMAT_VERSION };

/** One act of saving: walks from the root, without recursion, and lists each object once. */
export class Exporter {
  readonly options: SaveOptions;
  readonly objects: WrittenObject[] = [];
  readonly warnings: string[] = [];
  /** Fields that are set later, because their bytes must be awaited. */
  readonly pending: (() => Promise<void>)[] = [];
  /** Whether it met a class that further codecs might know. */
  metUnknownClass = false;
  /** By prototype. */
  readonly #known = new Map<unknown, Known>();
  readonly #registered = new Map<unknown, SavableEntry>(
    [...savables.values()].map((each) => [each.type.prototype, each]),
  );
  readonly #listed = new Map<unknown, WrittenObject | undefined>();
  readonly #substitutes = new Map<unknown, unknown>();
  readonly #queue: (() => void)[] = [];

  constructor(codecs: Codecs, options: SaveOptions) {
    this.options = options;
    for (const [name, codec] of Object.entries(codecs)) {
      const known = { name, version: FORMAT_VERSION, codec };
      for (const { prototype } of [codec.type, ...(codec.alsoFor ?? [])]) this.#known.set(prototype, known);
    }
  }

  /** Returns whether the root could be saved. */
  run(root: unknown): boolean {
    const file = this.#add(FILE);
    const written = root === undefined ? undefined : this.refer(root, { step: 'root' });
    if (written) file.fields.set('root', written);
    for (const write of this.#queue) write();
    return Boolean(written);
  }

  /** Undefined, with a warning, if it cannot be saved. */
  refer(value: unknown, place: Place): WrittenObject | null | undefined {
    if (value === null) return null;
    if (!['object', 'function', 'symbol'].includes(typeof value)) return this.box(value);
    if (!this.#listed.has(value)) this.#listed.set(value, this.#list(value, place));
    return this.#listed.get(value);
  }

  /** Has an object that is not written yet saved with the contents of another of its class. */
  substitute<T>(object: T, contents: T): void {
    this.#substitutes.set(object, contents);
  }

  /** A primitive as an object, so that it can stand in a list. */
  box(value: unknown): WrittenObject {
    // A map takes -0 for 0.
    const shareable = !Object.is(value, -0);
    const known = shareable && this.#listed.get(value);
    if (known) return known;
    const box = this.#add(VALUE);
    if (!isInline(value))
      box.fields.set(
        typeof value === 'bigint' ? 'bigint' : 'json',
        typeof value === 'bigint' ? `${value}` : JSON.stringify(value),
      );
    else if (value !== undefined) box.fields.set('value', value);
    if (shareable) this.#listed.set(value, box);
    return box;
  }

  #list(value: unknown, reached: Place): WrittenObject | undefined {
    const place = value instanceof Spatial && value.name ? { step: `${classNameOf(value)} "${value.name}"` } : reached;
    const warn = (outcome: string): undefined => {
      const remedy = typeof value === 'object' ? ' For a class of your own, call registerSavable.' : '';
      this.warnings.push(`${describePlace(place)}: a ${classNameOf(value)} ${outcome}.${remedy}`);
    };
    if (typeof value !== 'object') return warn('cannot be saved, and is left out');
    const prototype = Object.getPrototypeOf(value) ?? Object.prototype;
    const exact = this.#known.get(prototype);
    const entry = this.#registered.get(prototype);
    const ancestors = exact ? [exact] : this.#ancestorsOf(prototype);
    if (entry)
      return this.#listSavable(
        value as Savable,
        entry,
        ancestors.find(({ codec }) => codec.fill),
        place,
      );

    const [known] = ancestors;
    if (!known || known.codec.isAbstract) return warn('cannot be saved, and is left out');
    if (!exact && !known.codec.coversSubclasses) warn(`is saved as a plain ${known.name.split('.').at(-1)}`);
    return this.#enqueue(known, place, (written) =>
      known.codec.write(this.#substitutes.get(value) ?? value, new Output(this, written, place)),
    );
  }

  #listSavable(value: Savable, entry: SavableEntry, base: Known | undefined, place: Place): WrittenObject {
    return this.#enqueue(entry, place, (written) => {
      if (base) written.fields.set(BASE_CLASS, base.name);
      base?.codec.write(value, new Output(this, written, place, RESERVED));
      value.write(new Output(this, written, place));
      if (written.fields.size > MAX_FIELDS) throw new Error(`It has over ${MAX_FIELDS} fields. Put them in a Map.`);
    });
  }

  /** The known classes above a prototype, nearest first. That everything is an `Object` does not count. */
  #ancestorsOf(prototype: object): Known[] {
    const ancestors: Known[] = [];
    for (let at = prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
      const known = this.#known.get(at);
      if (known) ancestors.push(known);
      else if (ancestors.length === 0 && !this.#registered.has(at)) this.metUnknownClass = true;
    }
    return ancestors;
  }

  #enqueue(type: WrittenClass, place: Place, write: (written: WrittenObject) => void): WrittenObject {
    const written = this.#add(type);
    this.#queue.push(() => {
      try {
        write(written);
      } catch (cause) {
        const reason = cause instanceof Error ? cause.message : String(cause);
        throw new SaveError(`${describePlace(place)} cannot be saved. ${reason}`, { cause });
      }
    });
    return written;
  }

  #add(type: WrittenClass): WrittenObject {
    const written = { id: this.objects.length + 1, type, fields: new Map() };
    this.objects.push(written);
    return written;
  }
}
