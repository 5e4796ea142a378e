import type { Action } from '../action/action.js';
import { checkNumber, checkSeconds } from '../errors.js';
import type { PlaybackProgress } from './progress.js';

/** One playing of an action on a layer. Without an action, it shows what lies beneath the layer. */
export class Playback {
  readonly name: string;
  readonly action: Action | undefined;
  readonly loop: boolean;
  time = 0;
  /** How far it has faded in, from 0 to 1, and the seconds that this takes. */
  fade = 0;
  fadeLength = 0;
  /** Whether it has been advanced, and so has contributed to a pose. */
  started = false;
  ended = false;
  /** Whether the last step wrapped around the loop. */
  wrapped = false;
  /** What `time` is measured against. */
  #length: number;

  constructor(name: string, action: Action | undefined, loop: boolean) {
    this.name = name;
    this.action = action;
    this.loop = loop;
    this.#length = action?.length ?? 0;
  }

  /** A blend's length changes with its weight, so rescale the time to keep the same phase. */
  keepPhase(): void {
    const length = this.action?.length ?? 0;
    if (length === this.#length) return;
    this.time = this.#length > 0 ? (this.time / this.#length) * length : 0;
    this.#length = length;
  }

  /** Loops wrap, and the others stop at their ends. */
  seek(time: number): void {
    this.keepPhase();
    this.time = time;
    this.#confine(this.loop && (time < 0 || time > this.#length));
    this.ended = false;
  }

  /** Advances the time, and adds the callbacks that it passes to `calls`, if that is given. */
  advance(clock: { readonly step: number }, calls: (() => void)[] | undefined): void {
    const { action } = this;
    const entering = !this.started;
    this.started = true;
    this.wrapped = false;
    this.fade = this.fadeLength > 0 ? Math.min(this.fade + Math.abs(clock.step) / this.fadeLength, 1) : 1;
    if (!action) return;
    this.keepPhase();
    if (this.ended) return;

    const length = this.#length;
    const step = clock.step * action.speed;
    const backwards = step < 0;
    const from = this.time;
    const to = from + step;
    const leaves = backwards ? to < 0 || (to === 0 && !this.loop) : step > 0 && to >= length;
    this.wrapped = leaves && this.loop && length > 0;
    this.ended = leaves && !this.loop;
    this.time = to;
    this.#confine(this.wrapped);
    if (!calls || !action.hasCalls) return;

    const [start, end] = backwards ? [length, 0] : [0, length];
    action.pass({ from, to: leaves ? end : to, entering, backwards, calls });
    if (!this.wrapped) return;
    // If a long step skips several whole loops, their callbacks fire only once.
    if (Math.abs(to - end) >= length) action.pass({ from: start, to: end, entering: true, backwards, calls });
    action.pass({ from: start, to: this.time, entering: true, backwards, calls });
  }

  get progress(): PlaybackProgress {
    this.keepPhase();
    const { name, action, loop, time, fade, fadeLength, started, ended } = this;
    return { name, action, loop, time, fade, fadeLength, started, ended };
  }

  static resume({ name, action, loop, time, fade, fadeLength, started, ended }: PlaybackProgress): Playback {
    const playback = new Playback(name, action, loop);
    playback.time = checkNumber(time, "A playback's time");
    playback.fade = checkNumber(fade, "A playback's fade");
    playback.fadeLength = checkSeconds(fadeLength, "A playback's fadeLength");
    return Object.assign(playback, { started, ended });
  }

  clone(copyOf: (action: Action) => Action): Playback {
    return Playback.resume({ ...this.progress, action: this.action && copyOf(this.action) });
  }

  #confine(wrap: boolean): void {
    const length = this.#length;
    const rest = this.time % length;
    if (wrap) this.time = rest < 0 ? rest + length : rest || 0;
    else this.time = Math.min(Math.max(this.time, 0), length);
  }
}
