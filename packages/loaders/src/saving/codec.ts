import type { Reader } from '../j3o/importer.js';
import type { Input } from '../j3o/input.js';
import type { Class } from '../j3o/savable.js';
import type { Output } from './output.js';

/** Writes and reads one of the engine's classes. With `fill`, it also serves the registered classes that extend it. */
export interface Codec<T = unknown> extends Reader<T> {
  readonly type: Class<T>;
  /**
   * A new object of each class that it saves whole, and so none for an abstract class. Any property that another object
   * has beyond its sample's is the application's, and gets a warning.
   */
  samples(): readonly T[];
  write(object: T, output: Output): void;
}

/** By the name of the class in files. */
export type Codecs = Readonly<Record<string, Codec>>;

export function writeProperties<T>(object: T, names: readonly (keyof T & string)[], output: Output): void {
  for (const name of names) {
    const value = object[name];
    const isVector = Array.isArray(value) && value.every((item) => typeof item === 'number');
    if (isVector) output.writeNumbers(name, value);
    else output.write(name, value);
  }
}

/** Those that the file lacks, or that were skipped, keep their values. */
export function readProperties<T>(object: T, names: readonly (keyof T & string)[], input: Input): void {
  for (const name of names) {
    const old = object[name];
    const value = input.raw(name) instanceof Float64Array ? input.readNumbers(name) : input.read(name);
    if (value === undefined) continue;
    if ((old ?? null) !== null && value !== null && typeof old !== typeof value) input.refuse(name, `a ${typeof old}`);
    object[name] = value as T[typeof name];
  }
}

/** For a class that is made without arguments, and whose whole state is in properties that can be assigned. */
export function propertiesCodec<T>(type: Class<T> & (new () => T), names: readonly (keyof T & string)[]): Codec<T> {
  return {
    type,
    samples: () => [new type()],
    write: (object, output) => writeProperties(object, names, output),
    create: () => new type(),
    fill: (object, input) => readProperties(object, names, input),
  };
}

/** For plain settings, such as a render state. The constructor that gets them checks them further. */
export function readJson<T extends object>(input: Input, name: string): T {
  const value = JSON.parse(input.readString(name, '{}'));
  return typeof value === 'object' && value !== null ? value : input.refuse(name, 'an object');
}
