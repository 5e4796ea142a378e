import { InvalidArgumentError } from '@engine/core';

/** Any class, whether its constructor is public or not. */
export interface Class<T> {
  readonly prototype: T;
  readonly name: string;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** An object of your own that can be saved. Its class must be given to `registerSavable`. */
export interface Savable {
  write(output: OutputCapsule): void;
  /** What it refers to has been read already, unless that refers back to it. */
  read(input: InputCapsule): void;
}

export interface OutputCapsule {
  /** Takes all that can be saved: numbers, text, arrays, plain objects, the engine's objects and other savables. */
  write(name: string, value: unknown): void;
}

/** A field of another type than the one asked for is an error. Without a fallback, so is a missing one. */
export interface InputCapsule {
  /** The version that the class had when the file was saved. */
  readonly version: number;
  has(name: string): boolean;
  read(name: string): unknown;
  readNumber(name: string, fallback?: number): number;
  readBoolean(name: string, fallback?: boolean): boolean;
  readString(name: string, fallback?: string): string;
  /** A new array: a vector, a colour, a matrix or any other list of numbers. */
  readNumbers(name: string, fallback?: ArrayLike<number>): number[];
  /** Undefined if it is missing, null or of a class that was skipped. */
  readSavable<T>(name: string, type: Class<T>): T | undefined;
  /** Without those that are null or were skipped. */
  readList<T>(name: string, type: Class<T>): T[];
  /** Calls back once every object has been read, and all controls are on their spatials. */
  afterRead(callback: () => void): void;
}

export interface SavableOptions<T> {
  /** What files call the class, for ever. A Java class's full name makes it read that class from jME's files. */
  readonly name: string;
  /** Raise it when the fields change, so that `read` can tell old files. 0 by default. */
  readonly version?: number;
  /** Makes the object that `read` fills. By default the constructor is called without arguments. */
  readonly create?: () => T;
}

export interface SavableEntry extends Required<SavableOptions<Savable>> {
  readonly type: Class<Savable>;
}

/** The names of the engine's own classes and fields start with this. */
export const RESERVED = 'engine.';

export const savables: Map<string, SavableEntry> = /* @__PURE__ */ new Map();

/** Lets a class be saved and loaded, in place of any earlier one of that name. Returns a function that undoes it. */
export function registerSavable<T extends Savable>(type: Class<T>, options: SavableOptions<T>): () => void {
  const { name, version = 0, create = (): T => new (type as unknown as new () => T)() } = options ?? {};
  const refuse = (reason: string): never => {
    throw new InvalidArgumentError(`registerSavable needs ${reason}.`);
  };
  if (typeof type?.prototype?.write !== 'function' || typeof type.prototype.read !== 'function') {
    refuse('a class with the methods write and read');
  }
  if (typeof name !== 'string' || name === '' || name.startsWith(RESERVED)) {
    refuse(`a name, such as { name: 'game.Door' }, that does not start with "${RESERVED}"`);
  }
  if (version < 0 || version !== (version | 0)) refuse(`a version that is a whole number, not ${version}`);
  const entry = { type, name, version, create };
  savables.delete(name);
  savables.set(name, entry);
  return () => {
    if (savables.get(name) === entry) savables.delete(name);
  };
}
