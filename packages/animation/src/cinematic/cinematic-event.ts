import { checkWord } from '../checks.js';
import { checkNumber } from '../errors.js';
import type { Cinematic } from './cinematic.js';

/** Something that happens in a cinematic. It keeps no time itself, so it can be added more than once. */
export interface CinematicEvent {
  /** In seconds of the cinematic. It is read when the event is added. */
  readonly duration: number;
  /** Called whenever the time passes its start going forwards, with the scene as it is at that moment. */
  begin(cinematic: Cinematic): EventRun;
}

/** One occurrence of an event. Its times are seconds from its own start. */
export interface EventRun {
  /** Sets all that the event changes, from the time alone. Times come in any order, and the end is never skipped. */
  update?(time: number): void;
  /** Called after the `update` of every running event, for what depends on them, such as aiming. */
  afterUpdate?(time: number): void;
  /** The time has gone back to before its start. Puts back what `begin` found. */
  undo?(): void;
  /** Playback has reached its start going forwards. Seeking does not call it. It may pause, seek or add events. */
  trigger?(): void;
  /**
   * For events with a clock of their own, such as a sound. Called after each frame, seek and change of speed. `speed`
   * is event seconds per real second: 0 while the cinematic is not advancing, and once the time has left the event.
   */
  keepPace?(time: number, speed: number, jumped: boolean): void;
}

/** An easing curve: maps the fraction of the time that has passed to the fraction of the change. */
export type Ease = 'Linear' | 'In' | 'Out' | 'InOut' | ((fraction: number) => number);

const EASES = {
  Linear: (x: number): number => x,
  In: (x: number): number => x * x,
  Out: (x: number): number => x * (2 - x),
  InOut: (x: number): number => x * x * (3 - 2 * x),
};

/** Returns a function from seconds into an event to its eased progress. An event of zero duration is complete at once. */
export function progressOf(duration: number, ease: Ease = 'Linear'): (time: number) => number {
  const curve = typeof ease === 'function' ? ease : EASES[checkWord(ease, Object.keys(EASES), 'An ease')];
  return (time) => checkNumber(curve(duration > 0 ? time / duration : 1), 'The result of an ease');
}
