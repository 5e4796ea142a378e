/** Makes each value once. */
export class Memo<T> {
  readonly #values = new Map<string, T>();

  get(key: string, make: () => T): T {
    if (!this.#values.has(key)) this.#values.set(key, make());
    return this.#values.get(key) as T;
  }
}
