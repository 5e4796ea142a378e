import { AnimComposer } from '@engine/animation';
import { InvalidArgumentError, type Spatial } from '@engine/core';
import type { Emit } from '../element/events.js';

const CROSSFADE_SECONDS = 0.3;

/** Plays one of a model's animations, as a media element would. */
export class Playback {
  readonly #emit: Emit;
  #composers: readonly AnimComposer[] = [];
  #name: string | undefined;
  #started = false;
  #paused = true;
  #repetitions = Infinity;
  #laps = 0;

  constructor(emit: Emit) {
    this.#emit = emit;
  }

  get names(): string[] {
    return [...new Set(this.#composers.flatMap((composer) => composer.clipNames))];
  }

  get paused(): boolean {
    return this.#paused;
  }

  get duration(): number {
    return this.#players[0]?.action(this.#name as string).length ?? 0;
  }

  get time(): number {
    return this.#started ? (this.#players[0]?.getLayer().time ?? 0) : 0;
  }

  set time(seconds: number) {
    if (!this.#started) this.#restart(0);
    for (const composer of this.#players) composer.getLayer().time = Math.min(Math.max(seconds, 0), this.duration);
    this.#pose();
  }

  /** Leaves the model in its rest pose. */
  adopt(model: Spatial): void {
    this.pause();
    this.#composers = [...model].flatMap((spatial) => spatial.getControl(AnimComposer) ?? []);
    this.#name = undefined;
    this.#started = false;
    for (const composer of this.#composers) {
      composer.on('loop', () => composer === this.#players[0] && this.#countLap());
      composer.on('end', () => composer === this.#players[0] && this.#finish());
    }
  }

  /** The first animation stands in for a name that is empty or unknown. */
  choose(name: string): void {
    const { names } = this;
    if (name && !names.includes(name)) {
      console.warn(`<engine-viewer>: the model has no animation "${name}". It has: ${names.join(', ') || 'none'}.`);
    }
    const chosen = names.includes(name) ? name : names[0];
    if (chosen === this.#name) return;
    for (const composer of this.#players) if (!composer.hasAnimClip(chosen)) composer.removeCurrentAction();
    this.#name = chosen;
    if (this.#started || name) this.#restart(this.#paused ? 0 : CROSSFADE_SECONDS);
  }

  play(repetitions: number): void {
    if (!(repetitions >= 1))
      throw new InvalidArgumentError(`An animation plays once or more, not ${repetitions} times.`);
    if (this.#players.length === 0) return;
    const resumeAt = this.#started && this.#players[0].getCurrentAction() ? this.time : 0;
    const wasPaused = this.#paused;
    this.#paused = false;
    this.#repetitions = repetitions;
    this.#restart(0);
    this.time = resumeAt;
    if (wasPaused) this.#emit('play', null);
  }

  pause(): void {
    if (this.#paused) return;
    this.#paused = true;
    for (const composer of this.#composers) composer.enabled = false;
    this.#emit('pause', null);
  }

  get #players(): AnimComposer[] {
    return this.#composers.filter((composer) => this.#name !== undefined && composer.hasAnimClip(this.#name));
  }

  #restart(transitionLength: number, laps = 0): void {
    this.#started = true;
    this.#laps = laps;
    for (const composer of this.#players) {
      composer.setCurrentAction(this.#name as string, { transitionLength, loop: this.#repetitions - laps > 1 });
      composer.enabled = !this.#paused;
    }
    this.#pose();
  }

  #pose(): void {
    for (const composer of this.#players) composer.update(0);
  }

  #countLap(): void {
    const count = ++this.#laps;
    // The last repetition must not loop, and holds its final pose.
    if (this.#repetitions - count <= 1) {
      const { time } = this;
      this.#restart(0, count);
      this.time = time;
    }
    this.#emit('loop', { count });
  }

  #finish(): void {
    this.pause();
    this.#emit('finished', null);
  }
}
