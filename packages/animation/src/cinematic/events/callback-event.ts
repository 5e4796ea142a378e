import { callGuarded, InvalidArgumentError } from '@engine/core';
import type { CinematicEvent, EventRun } from '../cinematic-event.js';

/** Settings for a `CallbackEvent`. */
export interface CallbackOptions {
  /**
   * Reverses the callback. If it is given, the callback or `undo` runs whenever the time crosses the event, by seeking
   * too.
   */
  readonly undo?: () => unknown;
}

/** Calls a function each time that playback reaches it going forwards, with the scene as it is at that very time. */
export class CallbackEvent implements CinematicEvent {
  readonly duration: number = 0;
  readonly #callback: () => unknown;
  readonly #undo: (() => unknown) | undefined;

  constructor(callback: () => unknown, { undo }: CallbackOptions = {}) {
    if (typeof callback !== 'function' || (undo !== undefined && typeof undo !== 'function')) {
      throw new InvalidArgumentError('A CallbackEvent takes a function, and optionally { undo } with another.');
    }
    this.#callback = callback;
    this.#undo = undo;
  }

  begin(): EventRun {
    if (!this.#undo) return { trigger: this.#callback };
    callGuarded(this.#callback);
    return { undo: this.#undo };
  }
}
