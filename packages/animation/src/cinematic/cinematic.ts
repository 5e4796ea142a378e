import { type AppStateManager, BaseAppState, callGuarded, InvalidArgumentError } from '@engine/core';
import { checkWord } from '../checks.js';
import { checkNumber, checkSeconds, unknownName } from '../errors.js';
import type { CinematicEvent } from './cinematic-event.js';
import { Timeline } from './timeline.js';

/** `Loop` starts again from the beginning, and `Cycle` goes back and forth. */
export type LoopMode = 'DontLoop' | 'Loop' | 'Cycle';
/** Whether a `Cinematic` is running. */
export type PlayState = 'Playing' | 'Paused' | 'Stopped';

/** Settings for a `Cinematic`. */
export interface CinematicOptions {
  readonly id?: string;
  /** In seconds. By default it lasts until its last event ends. */
  readonly duration?: number;
  /** 1 by default. Negative plays it backwards. */
  readonly speed?: number;
  /** `DontLoop` by default. */
  readonly loopMode?: LoopMode;
}

/** A tolerance in seconds, so that steps which should add up to a time reach it despite rounding. */
const SLACK = 1e-9;
/** How often callbacks may seek in one frame, so that one which always leads back to itself does not hang the page. */
const MAX_SEEKS = 16;

/** A timeline of events, such as a cut scene. The scene at a given time is the same whether you play or seek to it. */
export class Cinematic extends BaseAppState {
  readonly #timeline = new Timeline((event) => event.begin(this));
  readonly #listeners = { end: new Set<() => void>(), loop: new Set<() => void>() };
  #duration: number | undefined;
  #speed = 1;
  #loopMode: LoopMode = 'DontLoop';
  #playState: PlayState = 'Stopped';
  /** -1 on the way back of a cycle. */
  #heading = 1;
  /** Whether what starts at the present time has yet to be triggered. */
  #untriggered = false;
  /** Whether the time has jumped since `keepPace` was last called on the events. */
  #jumped = false;
  #seeks = 0;
  #updating = false;
  #detached = false;

  constructor({ id, duration, speed = 1, loopMode = 'DontLoop' }: CinematicOptions = {}) {
    super(id);
    if (duration !== undefined) this.duration = duration;
    this.speed = speed;
    this.loopMode = loopMode;
  }

  /** In seconds. Unless it is set, it is the time at which the last event ends. */
  get duration(): number {
    return this.#duration ?? this.#timeline.length;
  }

  set duration(seconds: number) {
    this.#duration = checkSeconds(seconds, "A cinematic's duration");
    if (this.time > seconds) this.time = seconds;
  }

  /** In seconds. Setting it poses the scene at once. Beyond the ends, a `Loop` wraps and the others stop. */
  get time(): number {
    return Math.max(this.#timeline.time, 0);
  }

  set time(seconds: number) {
    const { duration } = this;
    const clamped = Math.min(Math.max(checkNumber(seconds, "A cinematic's time"), 0), duration);
    const wraps = clamped !== seconds && this.#loopMode === 'Loop' && duration > 0;
    const time = wraps ? ((seconds % duration) + duration) % duration : clamped;
    // When a callback seeks to its own time, it must not be triggered again.
    if (!this.#updating || time !== this.#timeline.time) this.#untriggered = true;
    this.#seeks++;
    this.#jump(time);
    this.#keepPace();
  }

  /** Negative plays it backwards. */
  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    this.#speed = checkNumber(speed, "A cinematic's speed");
  }

  get loopMode(): LoopMode {
    return this.#loopMode;
  }

  set loopMode(mode: LoopMode) {
    this.#loopMode = checkWord(mode, ['DontLoop', 'Loop', 'Cycle'], 'A loop mode');
    if (mode !== 'Cycle') this.#heading = 1;
  }

  /** `Stopped` at first, after `stop`, and once it has played to its end. */
  get playState(): PlayState {
    return this.#playState;
  }

  /**
   * Adds an event at `startTime` seconds. Where events change the same thing, a running one wins over a finished one,
   * and otherwise the one that starts later wins.
   */
  add(startTime: number, event: CinematicEvent): this {
    if (typeof event?.begin !== 'function') {
      throw new InvalidArgumentError(
        'Cinematic.add takes a time and then an event, such as a MotionEvent. Wrap a function in a CallbackEvent.',
      );
    }
    checkSeconds(event.duration, "An event's duration");
    this.#timeline.add(checkSeconds(startTime, "An event's start time"), event);
    return this;
  }

  /** Adds an event that starts when all those before it have ended. */
  enqueue(event: CinematicEvent): this {
    return this.add(this.#timeline.length, event);
  }

  /** Removes every occurrence of an event, and undoes its effects. Returns whether there was one. */
  remove(event: CinematicEvent): boolean {
    const removed = this.#timeline.remove(event);
    if (this.time > this.duration) this.time = this.duration;
    return removed;
  }

  /** Goes on from the present time or, if that is the end, starts again. Time passes while it is attached and enabled. */
  play(): this {
    const wasStopped = this.#playState === 'Stopped';
    this.#playState = 'Playing';
    if (!wasStopped || this.#loopMode !== 'DontLoop') return this;
    if (this.#speed < 0 && this.time === 0) this.time = this.duration;
    else if (this.#speed >= 0 && this.#timeline.time >= this.duration) this.#rewind();
    return this;
  }

  pause(): this {
    if (this.#playState === 'Playing') this.#playState = 'Paused';
    this.#keepPace();
    return this;
  }

  /** Undoes every event, which leaves the scene as the cinematic found it. To skip to the outcome, set `time` instead. */
  stop(): this {
    this.#rewind();
    this.#playState = 'Stopped';
    return this;
  }

  /** `end`: it has played to its end. `loop`: it has gone round or turned back. Returns a function that removes it. */
  on(type: 'end' | 'loop', listener: () => void): () => void {
    if (!Object.hasOwn(this.#listeners, type)) throw unknownName('event', type, Object.keys(this.#listeners));
    this.#listeners[type].add(listener);
    return () => void this.#listeners[type].delete(listener);
  }

  override stateAttached(manager: AppStateManager): void {
    this.engine = manager.engine;
    this.#detached = false;
  }

  override stateDetached(): void {
    this.#detached = true;
    this.#keepPace();
  }

  /** The engine calls it in each frame. Call it yourself to play a cinematic that is attached to none. */
  override update(tpf: number): void {
    checkSeconds(tpf, 'A time step');
    if (this.#playState !== 'Playing' || this.#updating) return;
    this.#updating = true;
    try {
      this.#playFor(tpf);
    } finally {
      this.#updating = false;
      this.#keepPace();
    }
  }

  protected override onDisable(): void {
    this.#keepPace();
  }

  protected override onCleanup(): void {
    this.#timeline.keepPace(0, false);
  }

  /** Advances from one event boundary to the next, because a callback there may change the speed, seek or pause. */
  #playFor(seconds: number): void {
    const timeline = this.#timeline;
    this.#seeks = 0;
    for (let left = seconds, laps = 0; this.#playState === 'Playing' && this.#seeks < MAX_SEEKS; ) {
      if (timeline.time < 0) this.#moveTo(0, true);
      const speed = this.#speed * this.#heading;
      if (speed === 0) return;
      if (this.#untriggered && speed > 0) {
        this.#trigger();
        continue;
      }
      const { time, duration } = this;
      if (time === (speed > 0 ? duration : 0)) {
        // If a long step skips several whole loops, their callbacks fire only once.
        const period = (duration / Math.abs(speed)) * (this.#loopMode === 'Cycle' ? 2 : 1);
        if (++laps > 1 && period > 0) left %= period;
        this.#turnAtEnd(speed);
        // Avoid an endless loop: a listener may restart playback, and a cinematic of zero length never uses up the
        // step.
        if (duration <= SLACK * Math.abs(speed) || ++this.#seeks === MAX_SEEKS) return;
        continue;
      }
      if (left <= 0) return;
      const stop = speed > 0 ? Math.min(timeline.nextMark, duration) : 0;
      const needed = (stop - time) / speed;
      const arrives = needed <= left + SLACK;
      this.#moveTo(arrives ? stop : time + left * speed, arrives && speed > 0);
      left -= needed;
    }
  }

  #moveTo(time: number, triggers: boolean): void {
    this.#untriggered = triggers;
    this.#timeline.moveTo(time, false);
  }

  #trigger(): void {
    const seeks = this.#seeks;
    const { time } = this.#timeline;
    this.#untriggered = false;
    for (const run of this.#timeline.justBegun()) {
      if (this.#seeks !== seeks && this.#timeline.time !== time) return;
      if (run.trigger) callGuarded(() => run.trigger?.());
    }
  }

  #turnAtEnd(speed: number): void {
    const ends = this.#loopMode === 'DontLoop' || this.duration === 0;
    if (ends) this.#playState = 'Stopped';
    else if (this.#loopMode === 'Cycle') this.#heading = -this.#heading;
    else if (speed > 0) this.#rewind();
    else this.#jump(this.duration);
    if (!ends) this.#untriggered = this.time === 0;
    for (const listener of [...this.#listeners[ends ? 'end' : 'loop']]) callGuarded(listener);
  }

  #rewind(): void {
    this.#timeline.moveTo(-Infinity, true);
    this.#jumped = false;
    this.#heading = 1;
    this.#seeks++;
  }

  #jump(time: number): void {
    this.#timeline.moveTo(time, true);
    this.#jumped = true;
  }

  #keepPace(): void {
    if (this.#updating || this.#timeline.moving) return;
    const runs = this.#playState === 'Playing' && this.enabled && !this.#detached;
    const jumped = this.#jumped;
    this.#jumped = false;
    this.#timeline.keepPace(runs ? this.#speed * this.#heading * (this.engine?.timeScale ?? 1) : 0, jumped);
  }
}
