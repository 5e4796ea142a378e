import { InvalidArgumentError } from '@engine/core';
import { checkSeconds } from '../../errors.js';
import type { Cinematic } from '../cinematic.js';
import type { CinematicEvent, EventRun } from '../cinematic-event.js';

/** What a cinematic needs of a sound. An `AudioNode` of `@engine/toolkit` is one. */
export interface CinematicSound {
  /** In seconds, at a pitch of 1. */
  readonly duration: number;
  readonly looping: boolean;
  /** `Playing` while the sound plays. */
  readonly status: string;
  pitch: number;
  playbackTime: number;
  play(): unknown;
  stop(): unknown;
}

/** Settings for a `SoundEvent`. */
export interface SoundEventOptions {
  /** In seconds. By default the sound is played once. A looping one goes round until this is over. */
  readonly duration?: number;
}

/** The seconds by which a sound may drift before it is resynchronised, since the correction is audible. */
const DRIFT = 0.25;

/** The runs of each sound that have begun. Only the last is heard. */
const begun = /* @__PURE__ */ new WeakMap<Cinematic, Map<CinematicSound, SoundRun[]>>();

/** Keeps a sound in step with the cinematic. It is silent while that is paused or runs backwards. */
export class SoundEvent implements CinematicEvent {
  readonly sound: CinematicSound;
  readonly duration: number;

  constructor(sound: CinematicSound, { duration }: SoundEventOptions = {}) {
    if (typeof sound?.play !== 'function' || typeof sound.stop !== 'function') {
      throw new InvalidArgumentError('A SoundEvent needs an AudioNode, as in new AudioNode(sound).');
    }
    this.sound = sound;
    this.duration = checkSeconds(duration ?? sound.duration / sound.pitch, "A SoundEvent's duration");
  }

  begin(cinematic: Cinematic): EventRun {
    const sounds = begun.get(cinematic) ?? new Map<CinematicSound, SoundRun[]>();
    const runs = sounds.get(this.sound) ?? [];
    begun.set(cinematic, sounds.set(this.sound, runs));
    return new SoundRun(this, runs);
  }
}

class SoundRun implements EventRun {
  readonly #sound: CinematicSound;
  readonly #duration: number;
  readonly #runs: SoundRun[];
  /** The sound's original pitch, saved while the cinematic's speed overrides it. */
  #pitch: number | undefined;
  /** True until the sound starts, unless there has been a seek since the event began. */
  #fresh = true;

  constructor({ sound, duration }: SoundEvent, runs: SoundRun[]) {
    this.#sound = sound;
    this.#duration = duration;
    this.#runs = runs;
    const last = runs.at(-1);
    if (last) last.#release();
    runs.push(this);
  }

  keepPace(time: number, speed: number, jumped: boolean): void {
    if (this.#runs.at(-1) !== this) return;
    const sound = this.#sound;
    const pitch = this.#pitch ?? sound.pitch;
    const fresh = this.#fresh && !jumped;
    this.#fresh = false;
    if (speed > 0) {
      // Starting it where the frame has got to would cut off its attack.
      this.#follow(fresh && time < DRIFT ? 0 : time * pitch, jumped);
      this.#pitch = pitch;
      sound.pitch = pitch * speed;
      return;
    }
    const playedOut = time === this.#duration && !jumped && !sound.looping && time * pitch > sound.duration - 1e-6;
    // Audio lags a little, so let a finished sound end by itself. A very short one may start and end within one frame.
    if (!playedOut) sound.stop();
    else if (fresh && time < DRIFT) this.#follow(0, true);
    this.#release();
  }

  undo(): void {
    this.#runs.pop();
  }

  #follow(position: number, jumped: boolean): void {
    const sound = this.#sound;
    const { duration, looping } = sound;
    const wanted = looping && duration > 0 ? position % duration : position;
    const gap = Math.abs(sound.playbackTime - wanted);
    const drifted = sound.status === 'Playing' && (looping ? Math.min(gap, duration - gap) : gap) > DRIFT;
    if (this.#pitch !== undefined && !jumped && !drifted) return;
    sound.stop();
    if (wanted >= duration) return;
    sound.playbackTime = wanted;
    sound.play();
  }

  #release(): void {
    if (this.#pitch !== undefined) this.#sound.pitch = this.#pitch;
    this.#pitch = undefined;
  }
}
