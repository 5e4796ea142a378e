import { Spatial } from '@engine/core';
import { MAX_FIELDS, type WrittenClass, type WrittenObject } from '../j3o/container/write-container.js';
import { RESERVED, type Savable } from '../j3o/savable.js';
import { SaveError } from './errors.js';
import { BASE_CLASS, FILE_CLASS, FORMAT_VERSION, SAVER, SAVER_FIELDS, SAVER_VERSION, VALUE_CLASS } from './format.js';
import type { KnownClasses } from './known-classes.js';
import type { SaveOptions } from './options.js';
import { isInline, Output } from './output.js';
import { classNameOf, describePlace, type Place } from './place.js';

const FILE: WrittenClass = { name: FILE_CLASS, version: FORMAT_VERSION };
const VALUE: WrittenClass = { name: VALUE_CLASS, version: FORMAT_VERSION };

/** One save in progress. It walks from the root, without recursion, and lists each object once. */
export class Exporter {
  readonly options: SaveOptions;
  readonly objects: WrittenObject[] = [];
  readonly warnings: string[] = [];
  /** Fields that are set later, because their bytes must be awaited. */
  readonly pending: (() => Promise<void>)[] = [];
  /** Objects that are not written yet, and what is to be saved as their contents. */
  readonly substitutes: Map<unknown, object> = new Map();
  readonly #classes: KnownClasses;
  readonly #listed = new Map<unknown, WrittenObject | undefined>();
  readonly #queue: (() => void)[] = [];

  constructor(classes: KnownClasses, options: SaveOptions) {
    this.#classes = classes;
    this.options = options;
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

  /** A primitive as an object, so that it can stand in a list. */
  box(value: unknown): WrittenObject {
    // A `Map` treats -0 and 0 as the same key.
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
    const plan = typeof value === 'object' ? this.#classes.planFor(value as object) : undefined;
    if (!plan) return warn('cannot be saved, and is left out');
    const { type, codec, saver, isRegistered, ownKeys } = plan;
    if (!ownKeys && !isRegistered) warn(`is saved as a plain ${type.name.split(/[./]/).at(-1)}`);
    return this.#enqueue(type, place, (written) => {
      const outputWith = (prefix: string): Output => new Output(this, written, place, prefix);
      const object = this.substitutes.get(value) ?? (value as object);
      const output = outputWith('');
      if (ownKeys) warnOfProperties(value as object, ownKeys, output);
      if (codec && codec === type) codec.code.write(object, output);
      else if (codec) {
        written.fields.set(BASE_CLASS, codec.name);
        codec.code.write(object, outputWith(RESERVED));
      }
      if (saver) {
        written.fields.set(SAVER, saver.name).set(SAVER_VERSION, saver.version);
        saver.code.write(object, outputWith(SAVER_FIELDS));
      }
      if (isRegistered) (value as Savable).write(output);
      if (written.fields.size > MAX_FIELDS) throw new Error(`It has over ${MAX_FIELDS} fields. Put them in a Map.`);
    });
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

function warnOfProperties(object: object, own: ReadonlySet<string>, output: Output): void {
  // For these, the keys are the contents, not extra properties.
  if (Array.isArray(object) || ArrayBuffer.isView(object) || isPlain(object)) return;
  const remedy = object instanceof Spatial ? ' Put it in userData.' : '';
  for (const key of Object.keys(object)) if (!own.has(key)) output.warn(`the property "${key}" is left out.${remedy}`);
}

const isPlain = (object: object): boolean => (Object.getPrototypeOf(object) ?? Object.prototype) === Object.prototype;
