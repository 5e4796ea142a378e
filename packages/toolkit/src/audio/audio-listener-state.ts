import { type AppStateManager, BaseAppState, type Camera, type Spatial } from '@engine/core';
import { checkNumber, checkWord } from '../checks.js';
import { AudioError } from './audio-error.js';
import { ignoreSilentSwitch } from './silent-switch.js';
import { bufferOf, durationOf, isStream, type Sound } from './sound.js';
import { GESTURES } from './source.js';
import type { Mixer, Voice } from './voice.js';

/** Options for the constructor of `AudioListenerState`. */
export interface AudioListenerOptions {
  readonly id?: string;
  /** By default, whichever camera the engine has at the time. */
  readonly camera?: Camera;
  /**
   * An audio context, which you must close yourself. By default the state creates one when there is something to play.
   */
  readonly context?: BaseAudioContext;
  /** `HRTF` also conveys height and front or back on headphones, and costs more. */
  readonly panningModel?: 'equalpower' | 'HRTF';
  readonly volume?: number;
  /** Plays on an iPhone whose silent switch is on, as a video would. That also pauses other apps' music. */
  readonly ignoreSilentSwitch?: boolean;
}

/** An instance that cannot start within this many milliseconds is dropped, as it would be too late for its event. */
const STALE_AFTER = 300;

/** A node does not know its engine, so it finds its listener in this list. */
const listeners: AudioListenerState[] = [];
/** Voices that were played before there was any listener. */
const unheard = /* @__PURE__ */ new Set<Voice>();

/** Gives a voice to the listener whose engine shows its node, or else to the first. */
export function route(voice: Voice): void {
  const listener = listeners.find((each) => each.shows(voice.node)) ?? listeners[0];
  if (listener) listener.add(voice);
  else if (!voice.isInstance) {
    unheard.add(voice);
    voice.onStop = (): void => void unheard.delete(voice);
  }
}

/** Makes audio nodes heard, from where the camera is. Disabling it pauses them all, and detaching it stops them. */
export class AudioListenerState extends BaseAppState {
  readonly #options: AudioListenerOptions;
  readonly #voices = new Set<Voice>();
  readonly #errors: unknown[] = [];
  #mixer: Mixer | undefined;
  #gestures: AbortController | undefined;
  #obeySilentSwitch: (() => void) | undefined;
  #volume = 1;

  constructor(options: AudioListenerOptions = {}) {
    super(options.id);
    checkWord('panningModel', options.panningModel ?? 'HRTF', ['equalpower', 'HRTF']);
    this.#options = { ...options };
    this.volume = options.volume ?? 1;
  }

  get context(): BaseAudioContext {
    return this.#open().context;
  }

  /** All that is heard passes through this node. Reconnect it to add effects. */
  get output(): GainNode {
    return this.#open().output;
  }

  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    this.#volume = checkNumber('volume', volume, 0);
    if (this.#mixer) this.#mixer.output.gain.value = volume;
  }

  /** Whether the browser is holding sound back until the user clicks, taps or presses a key. */
  get blocked(): boolean {
    const context = this.#mixer?.context;
    return context !== undefined && context instanceof AudioContext && context.state !== 'running';
  }

  /** Decodes a sound now, so that its first playing is not late. Rejects with an `AudioError` if it cannot be played. */
  async prepare(sound: Sound): Promise<void> {
    durationOf(sound);
    if (this.#hasAudio && !isStream(sound)) await bufferOf(sound, this.context);
  }

  override stateAttached(manager: AppStateManager): void {
    this.engine = manager.engine;
    listeners.push(this);
    this.#gestures = new AbortController();
    if (this.#options.ignoreSilentSwitch) this.#obeySilentSwitch = ignoreSilentSwitch();
    // Some browsers unblock only from within the event itself.
    const unblock = (): void => {
      if (this.blocked) (this.context as AudioContext).resume().catch(() => {});
    };
    for (const type of GESTURES)
      globalThis.document?.addEventListener(type, unblock, { capture: true, signal: this.#gestures.signal });
    for (const voice of [...unheard]) if (unheard.delete(voice)) route(voice);
  }

  override stateDetached(): void {
    listeners.splice(listeners.indexOf(this), 1);
    this.#gestures?.abort();
    this.#obeySilentSwitch?.();
    for (const voice of this.#voices) voice.stop();
    this.#voices.clear();
    this.#mixer?.output.disconnect();
    if (!this.#options.context) (this.#mixer?.context as AudioContext | undefined)?.close().catch(() => {});
    this.#mixer = undefined;
  }

  /** After everything, the camera included, has moved. */
  override postRender(): void {
    for (const voice of this.#voices) this.#mix(voice);
    if (this.#errors.length > 0) throw this.#errors.shift();
  }

  /** @internal */
  shows(node: Spatial): boolean {
    const { renderManager, guiViewPort } = this.engine;
    for (let at: Spatial | null = node; at; at = at.parent) {
      if (guiViewPort.scenes.includes(at)) return true;
      for (const viewPort of renderManager.mainViews) if (viewPort.scenes.includes(at)) return true;
    }
    return false;
  }

  /** @internal */
  add(voice: Voice): void {
    if (!this.#hasAudio) voice.stop();
    if (voice.ended || (voice.isInstance && !this.enabled)) return;
    this.#voices.add(voice);
    // Before the first frame, the scene and the camera are still being set up.
    if (this.initialized && this.enabled) this.#mix(voice);
  }

  protected override onDisable(): void {
    for (const voice of this.#voices) voice.halt();
  }

  /** Node has no Web Audio, and a scene with sounds must draw there all the same. */
  get #hasAudio(): boolean {
    return this.#options.context !== undefined || typeof AudioContext !== 'undefined';
  }

  #mix(voice: Voice): void {
    if (this.#handOver(voice)) return;
    const camera = this.#options.camera ?? this.engine.camera;
    if (voice.settings.looping) {
      // A loop in a scene that has been taken away would otherwise play for ever.
      const shown = this.shows(voice.node);
      if (voice.wasShown && !shown) voice.stop();
      voice.wasShown = shown;
    }
    try {
      voice.update(camera);
      if (!voice.ended && !voice.sounding) this.#start(voice, camera);
    } catch (error) {
      this.#fail(voice, error);
    }
    if (voice.ended) this.#voices.delete(voice);
  }

  /**
   * A node may be played before it is attached, or moved to another engine's scene, so its voice may change listeners.
   */
  #handOver(voice: Voice): boolean {
    if (listeners.length < 2 || voice.isInstance || voice.ended || this.shows(voice.node)) return false;
    const other = listeners.find((each) => each.shows(voice.node));
    if (!other) return false;
    voice.halt();
    this.#voices.delete(voice);
    other.add(voice);
    return true;
  }

  #start(voice: Voice, camera: Camera): void {
    const mixer = this.#open();
    const { sound } = voice;
    const data = isStream(sound) ? sound : bufferOf(sound, mixer.context);
    const fail = (error: unknown): void => this.#fail(voice, error);
    // Frames may have stopped while sound was blocked, so the first attempt afterwards also counts as held back.
    const heldBack = this.blocked || voice.wasBlocked;
    voice.wasBlocked = this.blocked;
    if (voice.isInstance && heldBack && performance.now() - voice.playedAt > STALE_AFTER) voice.stop();
    if (data instanceof Promise) data.catch(fail);
    else if (!this.blocked && !voice.ended) voice.start(mixer, data, camera, fail);
  }

  #fail(voice: Voice, error: unknown): void {
    if (!voice.ended) this.#errors.push(error);
    voice.stop();
  }

  #open(): Mixer {
    if (!this.#mixer) {
      if (!this.#hasAudio) throw new AudioError('There is no Web Audio here. Only a page has an audio context.');
      const { context = new AudioContext(), panningModel = 'equalpower' } = this.#options;
      const output = new GainNode(context, { gain: this.#volume });
      output.connect(context.destination);
      this.#mixer = { context, output, panningModel };
    }
    return this.#mixer;
  }
}
