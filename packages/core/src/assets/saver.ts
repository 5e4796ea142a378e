// How a class says what is saved of it. The code that saves is in `@engine/loaders`, which other packages need not import.

/** Any class, whether its constructor is public or not. */
export interface Class<T> {
  readonly prototype: T;
  readonly name: string;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** Where an object writes its named fields when it is saved. */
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
  /** Reads a vector, a colour, a matrix or any other list of numbers, into a new array. */
  readNumbers(name: string, fallback?: ArrayLike<number>): number[];
  /** Reads a saved object. Undefined if it is missing, null or of a class that was skipped. */
  readSavable<T>(name: string, type: Class<T>): T | undefined;
  /** Reads a list of saved objects, without those that are null or were skipped. */
  readList<T>(name: string, type: Class<T>): T[];
  /** Calls back once every object has been read, and all controls are on their spatials. */
  afterRead(callback: () => void): void;
}

/** The `OutputCapsule` that a `Saver` gets, which can also warn and substitute. */
export interface SaverOutput extends OutputCapsule {
  /** Warns that something is left out. The message is prefixed with the object's place in the file. */
  warn(message: string): void;
  /** Saves `contents` in place of `part`, such as an empty object in place of one that can be derived again. */
  substitute<T extends object>(part: T, contents: T): void;
}

/**
 * Saves and loads one class of a package. The fields that it has as a spatial, light, camera, control or filter are
 * saved automatically.
 */
export interface Saver<T extends object = object> {
  /** Raise it when the fields change, so that `create` and `read` can tell old files. 0 by default. */
  readonly version?: number;
  /**
   * Creates a default object of the class. If an object being saved has a property that this one lacks, there is a
   * warning.
   */
  sample(): T;
  write(object: T, output: SaverOutput): void;
  /**
   * Creates the object from its saved fields, or returns undefined to leave it out. What this reads must not refer back
   * to the object.
   */
  create(input: InputCapsule): T | undefined;
  /**
   * Reads the remaining fields, which may refer to any object. It is also used for the application's registered
   * subclasses.
   */
  read?(object: T, input: InputCapsule): void;
  /** False for an object that has just been read, if a clone would lack something. Each `loadModel` then reads it anew. */
  isCloneable?(object: T): boolean;
}

/**
 * What a class's static method `loadSavers` resolves to. The keys are the class names written to files, so they must
 * never change.
 */
export type Savers = Readonly<Record<string, Saver>>;
