import type { Action } from '../../action/action.js';
import { Playback } from '../../composer/playback.js';

/** How a playback follows the seconds of an event. */
interface Course {
  readonly name: string;
  readonly action: Action | undefined;
  readonly loop: boolean;
  /** Its time at the event's start. */
  readonly from: number;
  readonly speed: number;
  readonly fadeStart: number;
  readonly fadeLength: number;
}

/** Times closer than this many seconds count as equal, since they differ only by rounding. */
const SLACK = 1e-6;

/**
 * A playback whose time a cinematic sets. The composer treats it as ended and never done fading, so it shows it but
 * does not advance it.
 */
export class HeldPlayback extends Playback {
  readonly #course: Course;
  /** The time of the event, and that of the cinematic, at which it was last set. */
  #eventTime = 0;
  #cinematicTime = 0;

  constructor(course: Course) {
    super(course.name, course.action, course.loop);
    this.#course = course;
    this.started = true;
    this.fadeLength = Number.MAX_VALUE;
  }

  /**
   * Continues a playback beneath an event that starts at `now`. If the playback's own event ended earlier, it stays
   * frozen.
   */
  static continuing(playback: Playback, now: number, globalSpeed: number): HeldPlayback {
    const { name, action, loop, time: from } = playback.progress;
    if (playback instanceof HeldPlayback) {
      const { speed, fadeStart, fadeLength } = playback.#course;
      const moving = Math.abs(now - playback.#cinematicTime) < SLACK;
      const fade = { fadeStart: fadeStart - playback.#eventTime, fadeLength };
      return new HeldPlayback({ name, action, loop, from, speed: moving ? speed : 0, ...fade });
    }
    const { ended, fade, fadeLength } = playback;
    const speed = ended || !action ? 0 : action.speed * globalSpeed;
    return new HeldPlayback({ name, action, loop, from, speed, fadeStart: -fade * fadeLength, fadeLength });
  }

  /** Sets it to some seconds into an event that starts at `start`. Returns false if its fade has not begun. */
  hold(time: number, start: number): boolean {
    const { from, speed, fadeStart, fadeLength } = this.#course;
    const length = this.action?.length ?? 0;
    const position = from + time * speed;
    // Rounding must not wrap an event that lasts exactly one loop back to the start.
    const atEnd = Math.abs(position - (speed < 0 ? 0 : length)) < SLACK;
    this.seek(atEnd ? Math.min(Math.max(position, 0), length) : length && position);
    this.ended = true;
    this.fade = time >= fadeStart + fadeLength - SLACK ? 1 : (time - fadeStart) / fadeLength;
    this.#eventTime = time;
    this.#cinematicTime = start + time;
    return this.fade >= 0;
  }
}
