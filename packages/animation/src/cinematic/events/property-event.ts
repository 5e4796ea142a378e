import { InvalidArgumentError } from '@engine/core';
import { checkSeconds } from '../../errors.js';
import { type CinematicEvent, type Ease, type EventRun, progressOf } from '../cinematic-event.js';

/** The change that a `PropertyEvent` makes. */
export interface PropertyOptions<Value> {
  readonly to: Value;
  /** By default, the value that it has when the event starts. */
  readonly from?: Value;
  /** In seconds. With 0, the default, the value may be of any type. Otherwise it is a number or an array of them. */
  readonly duration?: number;
  readonly ease?: Ease;
}

const isList = (value: unknown): value is number[] => Array.isArray(value) || ArrayBuffer.isView(value);
const numbersOf = (value: unknown): number[] => (isList(value) ? Array.from(value) : [value as number]);

/** Sets a property of any object, at once or gradually: a field of view, a light's colour, a subtitle's text. */
export class PropertyEvent<Target extends object, Key extends keyof Target> implements CinematicEvent {
  readonly duration: number;
  readonly #target: Target;
  readonly #key: Key;
  readonly #options: PropertyOptions<Target[Key]>;
  readonly #progress: (time: number) => number;

  constructor(target: Target, key: Key, options: PropertyOptions<NoInfer<Target[Key]>>) {
    if (!(key in Object(target)) || !('to' in Object(options))) {
      throw new InvalidArgumentError(`A PropertyEvent needs an object that has "${String(key)}", and then { to }.`);
    }
    this.duration = checkSeconds(options.duration ?? 0, "A PropertyEvent's duration");
    this.#target = target;
    this.#key = key;
    this.#options = { ...options };
    this.#progress = progressOf(this.duration, options.ease);
    if (this.duration > 0) this.#endsFrom(options.from ?? options.to);
  }

  begin(): EventRun {
    const found = this.#target[this.#key];
    // Copy it, because a getter may return an array that it later reuses.
    const before = isList(found) ? found.slice() : found;
    const undo = (): void => this.#set(before);
    if (this.duration === 0) return { update: () => this.#set(this.#options.to), undo };
    const [from, to] = this.#endsFrom(this.#options.from ?? before);
    const update = (time: number): void => {
      const share = this.#progress(time);
      const values = from.map((value, i) => value * (1 - share) + to[i] * share);
      this.#set(isList(this.#options.to) ? values : values[0]);
    };
    return { update, undo };
  }

  #endsFrom(start: unknown): [number[], number[]] {
    const [from, to] = [numbersOf(start), numbersOf(this.#options.to)];
    if (from.length === to.length && [...from, ...to].every(Number.isFinite)) return [from, to];
    throw new InvalidArgumentError(
      `"${String(this.#key)}" cannot go gradually from ${start} to ${this.#options.to}. ` +
        'Both must be finite numbers, or arrays of them of one length.',
    );
  }

  #set(value: unknown): void {
    if (Reflect.set(this.#target, this.#key, isList(value) ? value.slice() : value)) return;
    throw new InvalidArgumentError(`A PropertyEvent cannot set "${String(this.#key)}", which is read-only.`);
  }
}
