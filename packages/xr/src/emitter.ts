import { callGuarded } from '@engine/core';
import { checkWord } from './checks.js';

type Listener = (...values: never[]) => unknown;

/**
 * Calls listeners. An error in one does not stop the others: in a frame it goes to the engine, and otherwise to the
 * console.
 */
export class Emitter<Events extends Record<keyof Events, Listener>> {
  readonly #listeners: ReadonlyMap<keyof Events, Set<Listener>>;

  constructor(names: readonly (keyof Events & string)[]) {
    this.#listeners = new Map(names.map((name) => [name, new Set()]));
  }

  on<Name extends keyof Events & string>(name: Name, listener: Events[Name]): () => void {
    const listeners = this.#listeners.get(checkWord('The event', name, [...this.#listeners.keys()] as Name[]));
    listeners?.add(listener);
    return () => listeners?.delete(listener);
  }

  emit<Name extends keyof Events>(name: Name, ...values: Parameters<Events[Name]>): void {
    for (const listener of [...(this.#listeners.get(name) ?? [])]) {
      try {
        callGuarded(() => listener(...values));
      } catch (error) {
        console.error(error);
      }
    }
  }
}
