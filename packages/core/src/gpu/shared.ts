const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number for an object, to build keys from. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object) as number;
}

/** Something made once for all its users. */
export abstract class Shared {
  users = 0;
  /** Frees what it holds, once nothing uses it. */
  abstract destroy(): void;
}

/** Counts the users of shared objects. One that loses its last user survives until `sweep`, so a swap costs nothing. */
export class UseCounter<T extends Shared> {
  readonly #unused = new Set<T>();

  release(entry: T | undefined): void {
    if (entry && --entry.users === 0) this.#unused.add(entry);
  }

  sweep(): void {
    if (this.#unused.size === 0) return;
    for (const entry of this.#unused) if (entry.users === 0) this.free(entry);
    this.#unused.clear();
  }

  protected free(entry: T): void {
    entry.destroy();
  }
}

/** Shared objects that are found by a key. */
export class SharedCache<T extends Shared> extends UseCounter<T> {
  readonly #byKey = new Map<string, T>();
  readonly #keys = new Map<T, string>();

  acquire(key: string, create: () => T): T {
    let entry = this.#byKey.get(key);
    if (!entry) {
      entry = create();
      this.#byKey.set(key, entry);
      this.#keys.set(entry, key);
    }
    entry.users++;
    return entry;
  }

  values(): Iterable<T> {
    return this.#byKey.values();
  }

  protected override free(entry: T): void {
    this.#byKey.delete(this.#keys.get(entry) as string);
    this.#keys.delete(entry);
    entry.destroy();
  }
}
