import { type Cloner, Node, type Savers } from '@engine/core';
import { checkNumber } from '../checks.js';
import { route } from './audio-listener-state.js';
import { durationOf, type Sound } from './sound.js';
import { type AudioSettings, checkSettings, Voice } from './voice.js';

/** Options for the constructor of `AudioNode`. */
export interface AudioNodeOptions extends Partial<AudioSettings> {
  readonly name?: string;
}

/** Whether an `AudioNode` is playing. */
export type AudioStatus = 'Playing' | 'Paused' | 'Stopped';

const FULL_TURN = 2 * Math.PI;

/** A sound with a place in the scene. It is heard while an `AudioListenerState` is attached. */
export class AudioNode extends Node implements AudioSettings {
  readonly sound: Sound;
  /** In seconds, at a pitch of 1. */
  readonly duration: number;
  // 1 by default. This and the other settings may be changed while the sound plays.
  volume: number;
  /** The speed of playing: 2 is an octave up. 1 by default. */
  pitch: number;
  looping: boolean;
  /** If off, the sound is heard the same from everywhere, as music should be. On by default. */
  positional: boolean;
  /** Beyond this distance the volume halves each time that the distance doubles. 10 by default. */
  refDistance: number;
  /** Beyond this distance it gets no quieter. 200 by default. */
  maxDistance: number;
  /** The angle of the cone about +z in which it has full volume, in radians. 2π by default. */
  innerAngle: number;
  /** The angle of the cone outside which it is silent, in radians. 2π by default. */
  outerAngle: number;
  #voice: Voice | undefined;
  /** The time in the sound at which `play` resumes. */
  #offset = 0;
  #paused = false;

  constructor(sound: Sound, options: AudioNodeOptions = {}) {
    super(options.name ?? 'audio');
    this.duration = durationOf(sound);
    this.sound = sound;
    this.volume = options.volume ?? 1;
    this.pitch = options.pitch ?? 1;
    this.looping = options.looping ?? false;
    this.positional = options.positional ?? true;
    this.refDistance = options.refDistance ?? 10;
    this.maxDistance = options.maxDistance ?? 200;
    this.innerAngle = options.innerAngle ?? FULL_TURN;
    this.outerAngle = options.outerAngle ?? FULL_TURN;
    checkSettings(this);
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./audio-saver.js')).savers;
  }

  /** A sound that waits for a gesture, a listener or the decoder is `Playing`. */
  get status(): AudioStatus {
    return this.#voice && !this.#voice.ended ? 'Playing' : this.#paused ? 'Paused' : 'Stopped';
  }

  /** In seconds of the sound. Setting it seeks. */
  get playbackTime(): number {
    return this.#voice && !this.#voice.ended ? this.#voice.time : this.#offset;
  }

  set playbackTime(seconds: number) {
    checkNumber('playbackTime', seconds, 0, this.duration);
    const playing = this.status === 'Playing';
    this.pause();
    this.#offset = seconds;
    if (playing) this.play();
  }

  /** Starts, or goes on after `pause`. Nothing happens if it is playing. */
  play(): this {
    if (this.status === 'Playing') return this;
    checkSettings(this);
    this.#voice = new Voice(this, this.sound, this, this.#offset, false);
    this.#offset = 0;
    this.#paused = false;
    route(this.#voice);
    return this;
  }

  /** Plays a copy once, from where the node is now. Copies overlap, and cannot be stopped one by one. */
  playInstance(): this {
    checkSettings(this);
    route(new Voice(this, this.sound, { ...settingsOf(this), looping: false }, 0, true));
    return this;
  }

  pause(): this {
    if (this.status !== 'Playing') return this;
    this.#offset = this.playbackTime;
    this.#paused = true;
    this.#voice?.stop();
    return this;
  }

  /** Stops playing, and rewinds to the start. */
  stop(): this {
    this.#voice?.stop();
    this.#offset = 0;
    this.#paused = false;
    return this;
  }

  /** A clone is stopped. */
  override createClone(_cloner: Cloner): AudioNode {
    return new AudioNode(this.sound, settingsOf(this));
  }
}

export function settingsOf({
  volume,
  pitch,
  looping,
  positional,
  refDistance,
  maxDistance,
  innerAngle,
  outerAngle,
}: AudioSettings): AudioSettings {
  return { volume, pitch, looping, positional, refDistance, maxDistance, innerAngle, outerAngle };
}
