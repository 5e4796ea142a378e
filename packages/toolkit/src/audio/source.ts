import { AudioError } from './audio-error.js';
import type { AudioStream, Player } from './audio-stream.js';

/** Some browsers let sound start only from within one of these events. */
export const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/** What makes a voice's sound while it is heard. It starts when it is made. */
export interface Source {
  readonly node: AudioNode;
  /** In seconds of the sound. That of a loop may go beyond its end. */
  readonly time: number;
  update(time: number, pitch: number, looping: boolean): void;
  stop(): void;
}

export interface SourceListener {
  ended(): void;
  failed(error: unknown): void;
}

export class BufferSource implements Source {
  readonly node: AudioBufferSourceNode;
  /** The time of the sound, as of the context's time `#since`. */
  #offset: number;
  #since: number;
  #pitch: number | undefined;

  constructor(context: BaseAudioContext, buffer: AudioBuffer, offset: number, listener: SourceListener) {
    this.node = new AudioBufferSourceNode(context, { buffer });
    this.#offset = offset;
    this.#since = context.currentTime;
    this.node.onended = listener.ended;
    this.node.start(0, offset);
  }

  get time(): number {
    return this.#offset + (this.node.context.currentTime - this.#since) * (this.#pitch ?? 1);
  }

  update(time: number, pitch: number, looping: boolean): void {
    this.#offset = time;
    this.#since = this.node.context.currentTime;
    if (this.#pitch !== pitch) this.node.playbackRate.value = this.#pitch = pitch;
    this.node.loop = looping;
  }

  stop(): void {
    this.node.onended = null;
    this.node.stop();
  }
}

export class StreamSource implements Source {
  readonly node: MediaElementAudioSourceNode;
  readonly #stream: AudioStream;
  readonly #player: Player;
  readonly #listening = new AbortController();

  constructor(context: BaseAudioContext, stream: AudioStream, offset: number, listener: SourceListener) {
    if (!(context instanceof AudioContext)) {
      throw new AudioError('An OfflineAudioContext cannot play an AudioStream. Use assets.loadAudio.');
    }
    const player = stream.takePlayer(context);
    const { element } = player;
    const { signal } = this.#listening;
    this.node = player.node;
    this.#stream = stream;
    this.#player = player;
    element.addEventListener('ended', listener.ended, { signal });
    element.addEventListener('error', () => listener.failed(stream.errorOf(element.error)), { signal });
    if (element.currentTime !== offset) element.currentTime = offset;
    // Safari wants a gesture for each element, even once the context runs. Other failures come as an `error`.
    let refused = false;
    const play = (): void => {
      refused = false;
      element.play().catch((error: Error) => {
        refused = error.name === 'NotAllowedError';
      });
    };
    for (const type of GESTURES) document.addEventListener(type, () => refused && play(), { capture: true, signal });
    play();
  }

  get time(): number {
    return this.#player.element.currentTime;
  }

  update(_time: number, pitch: number, looping: boolean): void {
    const { element } = this.#player;
    // Browsers refuse other rates.
    const rate = pitch && Math.min(Math.max(pitch, 1 / 16), 16);
    if (element.playbackRate !== rate) element.playbackRate = rate;
    if (element.loop !== looping) element.loop = looping;
  }

  stop(): void {
    this.#listening.abort();
    this.#player.element.pause();
    this.node.disconnect();
    this.#stream.returnPlayer(this.#player);
  }
}
