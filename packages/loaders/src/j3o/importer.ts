import type { AssetInfo, Spatial } from '@engine/core';
import { Memo } from '../memo.js';
import type { Container } from './container/read-container.js';
import type { StoredObject } from './container/stored-object.js';
import type { Input } from './input.js';

/** Makes the objects of one class. */
export interface Reader<T = unknown> {
  /** Fetches what `create` needs from other files or decoders. It runs before anything is made. */
  load?(input: Input): Promise<unknown>;
  /** Undefined leaves it out. What this reads must not lead back to the object. */
  create(input: Input): T | undefined;
  /** Reads the rest, which may lead anywhere. */
  fill?(object: T, input: Input): void;
  /** It only holds other objects, and so can be filled before any of them. */
  readonly isCollection?: boolean;
}

/** By the name of the class. */
export type Readers = Readonly<Record<string, Reader>>;

/** A reader, and the fields that it is to read. */
export type Reading = readonly [Reader, Input];

/** Of objects that need one another to be constructed. Spatials and collections do not count. */
const MAX_NESTING = 200;

/** Turns the stored objects of one file into live ones, each once. */
export class Importer {
  readonly file: AssetInfo;
  readonly container: Container;
  readonly loaded: Map<StoredObject, unknown> = new Map();
  readonly #readings = new Map<StoredObject, Reading>();
  readonly #made = new Map<StoredObject, unknown>();
  readonly #making = new Set<StoredObject>();
  readonly #memo = new Memo<unknown>();
  readonly #warnings = new Set<string>();
  readonly #controls: [Spatial, object][] = [];
  readonly #callbacks: (() => void)[] = [];

  constructor(file: AssetInfo, container: Container) {
    this.file = file;
    this.container = container;
  }

  async run(choose: (stored: StoredObject) => Reading): Promise<unknown> {
    for (const stored of this.container.objects) this.#readings.set(stored, choose(stored));
    const readings = [...this.#readings.values()];
    const loading = readings.filter(([reader]) => reader.load);
    await Promise.all(
      loading.map(async ([reader, input]) => this.loaded.set(input.stored, await reader.load?.(input))),
    );
    this.file.signal.throwIfAborted();

    for (const collections of [true, false]) {
      for (const [reader, input] of readings) {
        if (!reader.fill || Boolean(reader.isCollection) !== collections) continue;
        const object = this.get(input.stored);
        if (object !== undefined) reader.fill(object, input);
      }
    }
    const root = this.get(this.container.root);
    const depths = new Map<Spatial | null, number>([[null, 0]]);
    const deepestFirst = this.#controls
      .map((pair) => [depthOf(pair[0], depths), ...pair] as const)
      .sort(([a], [b]) => b - a);
    for (const [, spatial, control] of deepestFirst) spatial.addControl(control);
    for (const callback of this.#callbacks) callback();
    return root;
  }

  get(stored: StoredObject): unknown {
    if (this.#made.has(stored)) return this.#made.get(stored);
    const [reader, input] = this.#readings.get(stored) as Reading;
    if (this.#making.has(stored)) input.fail('it is part of itself');
    if (this.#making.size > MAX_NESTING) input.fail(`it is nested more than ${MAX_NESTING} deep`);
    this.#making.add(stored);
    const object = reader.create(input);
    this.#making.delete(stored);
    this.#made.set(stored, object);
    return object;
  }

  /** Controls look at the subtree when they are added, so that waits until it is whole, and has its own controls. */
  addControl(spatial: Spatial, control: object): void {
    this.#controls.push([spatial, control]);
  }

  afterRead(callback: () => void): void {
    this.#callbacks.push(callback);
  }

  /** For what many objects of the file have in common. */
  once<T>(key: string, make: () => T): T {
    return this.#memo.get(key, make) as T;
  }

  /** Gives each distinct warning once. */
  warn(message: string): void {
    if (!this.#warnings.has(message)) this.file.warn(message);
    this.#warnings.add(message);
  }
}

/** Adds those above it to `depths`, so that each is passed once. */
function depthOf(spatial: Spatial, depths: Map<Spatial | null, number>): number {
  const path: Spatial[] = [];
  for (let at: Spatial | null = spatial; at && !depths.has(at); at = at.parent) path.push(at);
  let depth = depths.get(path.length > 0 ? path[path.length - 1].parent : spatial) as number;
  for (const each of path.reverse()) depths.set(each, ++depth);
  return depth;
}
