// How a class says what is saved of it. The code that saves is in `@engine/loaders`, which other packages need not import.

/** Any class, whether its constructor is public or not. */
export interface Class<T> {
  readonly prototype: T;
  readonly name: string;
  [Symbol.hasInstance](value: unknown): boolean;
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

export interface SaverOutput extends OutputCapsule {
  /** Tells of something that is left out. The message follows the object's place in the file. */
  warn(message: string): void;
  /** Has a part saved with the contents of another of its class, such as an empty one in place of one that is derived. */
  substitute<T extends object>(part: T, contents: T): void;
}

/** Saves one class of a package. The part that it has as a spatial, light, camera, control or filter is saved for it. */
export interface Saver<T extends object = object> {
  /** Raise it when the fields change, so that `create` and `read` can tell old files. 0 by default. */
  readonly version?: number;
  /** A new object of the class. Any property that another has beyond this one's is the application's, and gets a warning. */
  sample(): T;
  write(object: T, output: SaverOutput): void;
  /** Undefined leaves it out. What this reads must not lead back to the object. */
  create(input: InputCapsule): T | undefined;
  /** Reads the rest, which may lead anywhere. It also serves the application's registered subclasses. */
  read?(object: T, input: InputCapsule): void;
  /** False for an object that has just been read, if a clone would lack something. Each `loadModel` then reads it anew. */
  isCloneable?(object: T): boolean;
}

/** What a class's static method `loadSavers` resolves to, by the names that files call the classes for ever. */
export type Savers = Readonly<Record<string, Saver>>;
