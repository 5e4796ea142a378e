import { type Class, type InputCapsule, InvalidArgumentError, type OutputCapsule, type Savers } from '@engine/core';

export type { Class, InputCapsule, OutputCapsule };

/** An object of your own that can be saved. Its class must be given to `registerSavable`. */
export interface Savable {
  /** Writes the fields that `read` will need. */
  write(output: OutputCapsule): void;
  /** Restores the fields. The objects that they refer to have been read already, unless they refer back to this one. */
  read(input: InputCapsule): void;
}

/** How `registerSavable` names, versions and creates a class. */
export interface SavableOptions<T> {
  /**
   * The class's name in files, which must never change. A Java class's full name makes it read that class from jME's
   * files.
   */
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

export type LoadSavers = () => Promise<Savers>;

/** Of the packages' classes that have been registered or saved. */
export const saverSources: Set<LoadSavers> = /* @__PURE__ */ new Set();

export async function fetchSavers(sources: Iterable<LoadSavers>): Promise<Savers> {
  return Object.assign({}, ...(await Promise.all([...sources].map((load) => load()))));
}

/** Lets files be loaded that hold a class with savers of its own, such as `BitmapText`. Returns a function that undoes it. */
export function registerSavable(type: { readonly loadSavers: () => Promise<Savers> }): () => void;
/** Lets a class be saved and loaded, in place of any earlier one of that name. Returns a function that undoes it. */
export function registerSavable<T extends Savable>(type: Class<T>, options: SavableOptions<T>): () => void;
export function registerSavable(type: object, options?: SavableOptions<Savable>): () => void {
  const loadSavers = (type as { loadSavers?: LoadSavers } | undefined)?.loadSavers;
  if (loadSavers) saverSources.add(loadSavers);
  if (loadSavers && !options) return () => void saverSources.delete(loadSavers);
  return registerOwn(type as Class<Savable>, options);
}

function registerOwn(type: Class<Savable>, options: SavableOptions<Savable> | undefined): () => void {
  const {
    name = '',
    version = 0,
    create = (): Savable => new (type as unknown as new () => Savable)(),
  } = options ?? {};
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
