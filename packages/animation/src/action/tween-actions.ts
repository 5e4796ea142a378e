import type { AnimClip } from '../clip/anim-clip.js';
import type { Mixer } from '../composer/mixer.js';
import { Action, type Passage } from './action.js';

type CopyOf = (part: Action) => Action;

/** The structure of an action, as `Tweens.describe` returns it. */
export interface TweenDescription {
  /** The method of `Tweens` that makes it. A call and an application's tween are a `delay` that calls back. */
  readonly kind: 'sequence' | 'parallel' | 'stretch' | 'invert' | 'delay';
  readonly parts: readonly Action[];
  /** The length of a `stretch` or a `delay`. */
  readonly seconds?: number;
  readonly callsBack?: boolean;
}

export abstract class Composite extends Action {
  protected readonly parts: readonly Action[];
  readonly #hasCalls: boolean;

  constructor(parts: readonly Action[]) {
    super();
    this.parts = parts;
    this.#hasCalls = parts.some((part) => part.hasCalls);
  }

  abstract describe(): TweenDescription;

  get clips(): readonly AnimClip[] {
    return this.parts.flatMap((part) => part.clips);
  }

  get hasCalls(): boolean {
    return this.#hasCalls;
  }
}

/** Forwards the overlapping span of a passage to a child action that begins at `start`. */
function passPart(part: Action, start: number, passage: Passage): void {
  const { from, to, entering } = passage;
  const { length } = part;
  const end = start + length;
  if (!part.hasCalls || Math.max(from, to) < start || Math.min(from, to) > end) return;
  // Compare with the end before subtracting, so that rounding never skips a callback exactly at the end.
  const within = (time: number): number => (time >= end ? length : Math.max(time - start, 0));
  part.pass({ ...passage, from: within(from), to: within(to), entering: entering || from < start || from > end });
}

/** A part that is over holds its last pose, beneath those that follow. */
export class Sequence extends Composite {
  get length(): number {
    let length = 0;
    for (let i = 0; i < this.parts.length; i++) length += this.parts[i].length;
    return length;
  }

  pose(mixer: Mixer): void {
    const { time } = mixer;
    for (let i = 0, start = 0; i < this.parts.length && start <= time; i++) {
      const { length } = this.parts[i];
      mixer.time = Math.min(time - start, length);
      this.parts[i].pose(mixer);
      start += length;
    }
  }

  pass(passage: Passage): void {
    let end = 0;
    const placed = this.parts.map((part) => {
      const start = end;
      end += part.length;
      return { part, start };
    });
    for (const { part, start } of passage.backwards ? placed.reverse() : placed) passPart(part, start, passage);
  }

  rebuild(copyOf: CopyOf): Action {
    return new Sequence(this.parts.map(copyOf));
  }

  describe(): TweenDescription {
    return { kind: 'sequence', parts: this.parts };
  }
}

export class Parallel extends Composite {
  get length(): number {
    let length = 0;
    for (let i = 0; i < this.parts.length; i++) length = Math.max(length, this.parts[i].length);
    return length;
  }

  pose(mixer: Mixer): void {
    const { time } = mixer;
    for (let i = 0; i < this.parts.length; i++) {
      mixer.time = Math.min(time, this.parts[i].length);
      this.parts[i].pose(mixer);
    }
  }

  pass(passage: Passage): void {
    for (const part of this.parts) passPart(part, 0, passage);
  }

  rebuild(copyOf: CopyOf): Action {
    return new Parallel(this.parts.map(copyOf));
  }

  describe(): TweenDescription {
    return { kind: 'parallel', parts: this.parts };
  }
}

/** Wraps one action to change its length or direction. */
export class Retimed extends Composite {
  readonly #length: number | undefined;
  readonly #reversed: boolean;

  constructor(part: Action, length: number | undefined, reversed: boolean) {
    super([part]);
    this.#length = length;
    this.#reversed = reversed;
  }

  get length(): number {
    return this.#length ?? this.parts[0].length;
  }

  pose(mixer: Mixer): void {
    mixer.time = this.#inner(this.length > 0 ? mixer.time / this.length : 1);
    this.parts[0].pose(mixer);
  }

  pass(passage: Passage): void {
    const { length } = this;
    const { entering, backwards } = passage;
    if (length === 0 && !entering) return;
    const from = this.#inner(length > 0 ? passage.from / length : Number(backwards));
    const to = this.#inner(length > 0 ? passage.to / length : Number(!backwards));
    this.parts[0].pass({ ...passage, from, to, backwards: backwards !== this.#reversed });
  }

  rebuild(copyOf: CopyOf): Action {
    return new Retimed(copyOf(this.parts[0]), this.#length, this.#reversed);
  }

  describe(): TweenDescription {
    return { kind: this.#reversed ? 'invert' : 'stretch', parts: this.parts, seconds: this.#length };
  }

  #inner(phase: number): number {
    return (this.#reversed ? 1 - phase : phase) * this.parts[0].length;
  }
}

/** Lasts for some time and reports its progress to a callback. It poses nothing. */
export class Timer extends Composite {
  readonly #length: number;
  readonly #listener: ((time: number) => void) | undefined;

  constructor(length: number, listener?: (time: number) => void) {
    super([]);
    this.#length = length;
    this.#listener = listener;
  }

  get length(): number {
    return this.#length;
  }

  override get hasCalls(): boolean {
    return this.#listener !== undefined;
  }

  pose(): void {}

  pass({ from, to, entering, calls }: Passage): void {
    if (entering || from !== to) calls.push(() => this.#listener?.(to));
  }

  rebuild(): Action {
    return new Timer(this.#length, this.#listener);
  }

  describe(): TweenDescription {
    return { kind: 'delay', parts: this.parts, seconds: this.#length, callsBack: this.hasCalls };
  }
}
