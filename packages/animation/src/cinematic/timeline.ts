import { callGuarded, EngineError } from '@engine/core';
import type { CinematicEvent, EventRun } from './cinematic-event.js';

/** An event with its place on the timeline. */
interface Cue {
  readonly event: CinematicEvent;
  readonly start: number;
  readonly end: number;
  readonly duration: number;
  /** Orders the cues that start together. */
  readonly serial: number;
  /** Set from its start on. */
  run?: EventRun;
}

/** The start of a cue, or the end of one that has a duration. */
interface Mark {
  readonly time: number;
  readonly isStart: boolean;
  readonly cue: Cue;
}

const byStart = (a: Cue, b: Cue): number => a.start - b.start || a.serial - b.serial;
const byTime = (a: Mark, b: Mark): number => a.time - b.time || +a.isStart - +b.isStart || byStart(a.cue, b.cue);
const timeIn = ({ start, end, duration }: Cue, time: number): number => (time >= end ? duration : time - start);

/**
 * Makes the scene a function of the time. Going forwards, it stops at every start and end, so that events find and
 * leave the same scene however long the step. Going back, it undoes the starts that it passes, last first. Either costs
 * as much as the events that are passed or running.
 */
export class Timeline {
  /** -Infinity while nothing has begun, not even what starts at 0. */
  time = -Infinity;
  /** When the last event ends. */
  length = 0;
  readonly #begin: (event: CinematicEvent) => EventRun;
  /** Those before `#passed` are in order, and so are the rest if `#sorted`. */
  #marks: Mark[] = [];
  #passed = 0;
  #sorted = true;
  #serial = 0;
  #moving = false;
  /** Sorted by start time, so that the latest one is applied last and wins. */
  readonly #running: Cue[] = [];

  constructor(begin: (event: CinematicEvent) => EventRun) {
    this.#begin = begin;
  }

  /** Whether events are being called now. */
  get moving(): boolean {
    return this.#moving;
  }

  /** The next time at which something starts or ends. */
  get nextMark(): number {
    if (!this.#sorted) this.#marks.sort(byTime);
    this.#sorted = true;
    return this.#marks[this.#passed]?.time ?? Infinity;
  }

  add(start: number, event: CinematicEvent): void {
    const { duration } = event;
    const cue = { event, start, end: start + duration, duration, serial: this.#serial++ };
    this.#editFrom(start, () => {
      this.#marks.push({ time: start, isStart: true, cue });
      if (cue.end > start) this.#marks.push({ time: cue.end, isStart: false, cue });
      this.#sorted = false;
      this.length = Math.max(this.length, cue.end);
    });
  }

  remove(event: CinematicEvent): boolean {
    const others = this.#marks.filter(({ cue }) => cue.event !== event);
    if (others.length === this.#marks.length) return false;
    const first = this.#marks.reduce(
      (min, { time, cue }) => (cue.event === event ? Math.min(min, time) : min),
      Infinity,
    );
    this.#editFrom(first, () => {
      this.#marks = others;
      this.length = others.reduce((last, { time }) => Math.max(last, time), 0);
    });
    return true;
  }

  /** `jumped` is true for a seek, and false for playback. */
  moveTo(time: number, jumped: boolean): void {
    this.#exclusively(() => {
      while (this.#passed > 0 && this.#marks[this.#passed - 1].time > time) this.#stepBack();
      while (this.nextMark <= time) {
        this.#pose(this.nextMark);
        while (this.nextMark === this.time) this.#stepOn(jumped);
      }
      this.#pose(time);
    });
  }

  /** The runs of the events that start at the present time, in order. */
  justBegun(): EventRun[] {
    let first = this.#passed;
    while (first > 0 && this.#marks[first - 1].time === this.time) first--;
    return this.#marks.slice(first, this.#passed).flatMap(({ isStart, cue }) => (isStart && cue.run) || []);
  }

  keepPace(speed: number, jumped: boolean): void {
    this.#exclusively(() => {
      for (const cue of this.#running) {
        if (cue.run?.keepPace) callGuarded(() => cue.run?.keepPace?.(timeIn(cue, this.time), speed, jumped));
      }
    });
  }

  /** Later events may depend on the edit, so they are undone first and replayed afterwards. */
  #editFrom(start: number, edit: () => void): void {
    const { time } = this;
    this.#exclusively(() => {
      while (this.#passed > 0 && this.#marks[this.#passed - 1].time >= start) this.#stepBack();
      edit();
    });
    if (start <= time) this.moveTo(time, true);
  }

  #pose(time: number): void {
    this.time = time;
    for (const cue of this.#running) this.#call(cue, 'update');
    for (const cue of this.#running) this.#call(cue, 'afterUpdate');
  }

  #stepOn(jumped: boolean): void {
    const { isStart, cue } = this.#marks[this.#passed++];
    if (!isStart) {
      this.#running.splice(this.#running.indexOf(cue), 1);
      callGuarded(() => cue.run?.keepPace?.(cue.duration, 0, jumped));
      return;
    }
    if (cue.end > cue.start) this.#running.push(cue);
    callGuarded(() => {
      cue.run = this.#begin(cue.event);
    });
    this.#call(cue, 'update');
    this.#call(cue, 'afterUpdate');
  }

  #stepBack(): void {
    const { isStart, cue } = this.#marks[--this.#passed];
    if (!isStart) {
      this.#running.splice(this.#running.findLastIndex((other) => byStart(other, cue) < 0) + 1, 0, cue);
      return;
    }
    if (cue.end > cue.start) this.#running.pop();
    const { run } = cue;
    cue.run = undefined;
    callGuarded(() => run?.keepPace?.(0, 0, true));
    callGuarded(() => run?.undo?.());
  }

  #call(cue: Cue, hook: 'update' | 'afterUpdate'): void {
    if (cue.run?.[hook]) callGuarded(() => cue.run?.[hook]?.(timeIn(cue, this.time)));
  }

  #exclusively(action: () => void): void {
    if (this.#moving) {
      throw new EngineError(
        'A cinematic cannot be moved or edited while it sets the scene. Use a CallbackEvent that has no undo.',
      );
    }
    this.#moving = true;
    try {
      action();
    } finally {
      this.#moving = false;
    }
  }
}
