import { type Cloner, Node, type Savers } from '@engine/core';
import { checkNumber } from '../checks.js';
import { route } from './audio-listener-state.js';
import { durationOf, type Sound } from './sound.js';
import { type AudioSettings, checkSettings, Voice } from './voice.js';

export interface AudioNodeOptions extends Partial<AudioSettings> {
  readonly name?: string;
}

export type AudioStatus = 'Playing' | 'Paused' | 'Stopped';

const FULL_TURN = 2 * Math.PI;

/** A sound with a place in the scene. It is heard while an `AudioListenerState` is attached. */
export class AudioNode extends Node implements AudioSettings {
  readonly sound: Sound;
  /** In seconds, at a pitch of 1. */
  readonly duration: number;
  // These may be changed while it plays.
  volume: number;
  pitch: number;
  looping: boolean;
  positional: boolean;
  refDistance: number;
  maxDistance: number;
  innerAngle: number;
  outerAngle: number;
  #voice: Voice | undefined;
  /** Where `play` goes on from. */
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

  /** Also goes back to the start. */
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
