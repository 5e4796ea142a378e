/** A short array is shifted at every edit, and a long one this many times after it was last known to be read. */
const SHORT = 1024;
const PATIENCE = 64;

/**
 * A copy of a list for the application to hold, which is right whenever it is read. Closing a gap in an array costs as
 * much as the array is long. So a long one that is edited again and again is emptied instead, and keeps only its length.
 * Any read of an empty place goes on to the array's prototype, which for that time is a proxy that fills it again.
 */
export class LiveArray<T> {
  readonly #array: T[] = [];
  readonly #read: () => readonly T[];
  #emptied = true;
  #shifts = 0;

  /** `read` gives the list as it is now. */
  constructor(read: () => readonly T[]) {
    this.#read = read;
  }

  get array(): T[] {
    const array = this.#array;
    this.#shifts = 0;
    if (!this.#emptied) return array;
    this.#emptied = false;
    Object.setPrototypeOf(array, Array.prototype).length = 0;
    for (const item of this.#read()) array.push(item);
    return array;
  }

  insert(item: T, index: number): void {
    const array = this.#array;
    const isLast = index >= array.length;
    if (this.#puttingOff(isLast)) array.length++;
    else if (isLast) array.push(item);
    else array.splice(index, 0, item);
  }

  remove(item: T): void {
    const array = this.#array;
    const isLast = !this.#emptied && array.at(-1) === item;
    if (this.#puttingOff(isLast) || isLast) array.length--;
    else array.splice(array.indexOf(item), 1);
  }

  /** Whether an edit is left to the next read. One at the end shifts nothing. */
  #puttingOff(atEnd: boolean): boolean {
    const array = this.#array;
    const { length } = array;
    if (this.#emptied || atEnd || length <= SHORT || ++this.#shifts <= PATIENCE) return this.#emptied;
    array.length = 0;
    array.length = length;
    const refill = new Proxy(Array.prototype, {
      get: (_, key): unknown => Reflect.get(this.array, key),
      has: (_, key): boolean => key in this.array,
    });
    Object.setPrototypeOf(array, refill);
    this.#emptied = true;
    return true;
  }
}
