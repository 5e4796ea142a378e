/** Up to this many, copying an array is cheaper than keeping a set. */
const FEW = 16;
export const NONE: readonly never[] = [];

/**
 * An ordered set. Edits take constant time and do not change a `list` that was read earlier, so the roster may be
 * edited during iteration.
 */
export class Roster<T> {
  #list: readonly T[] | undefined = NONE;
  #many: Set<T> | undefined;

  /** The same array until the next edit. */
  get list(): readonly T[] {
    this.#list ??= [...(this.#many as Set<T>)];
    return this.#list;
  }

  get size(): number {
    return this.#many?.size ?? this.list.length;
  }

  has(item: T): boolean {
    return this.#many?.has(item) ?? this.list.includes(item);
  }

  find(fits: (item: T) => boolean): T | undefined {
    for (const item of this.#list ?? (this.#many as Set<T>)) if (fits(item)) return item;
    return undefined;
  }

  add(item: T): this {
    if (this.has(item)) return this;
    if (this.size === FEW) this.#many ??= new Set(this.list);
    this.#list = this.#many?.add(item) ? undefined : [...this.list, item];
    return this;
  }

  /** Returns whether it was there. */
  delete(item: T): boolean {
    if (!this.has(item)) return false;
    this.#list = this.#many?.delete(item) ? undefined : this.list.filter((other) => other !== item);
    return true;
  }
}
