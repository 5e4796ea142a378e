import { AudioError } from './audio-error.js';
import { GESTURES, type Source, type SourceListener } from './source.js';

/** A media element, and its way into Web Audio, which an element can be given only once. */
export interface Player {
  readonly element: HTMLAudioElement;
  node?: MediaElementAudioSourceNode;
}

/** What lends players for one stream. */
interface PlayerPool {
  takePlayer(context: AudioContext): Required<Player>;
  returnPlayer(player: Player): void;
  errorOf(cause: unknown): AudioError;
}

export class StreamSource implements Source {
  readonly node: MediaElementAudioSourceNode;
  readonly #stream: PlayerPool;
  readonly #player: Player;
  readonly #listening = new AbortController();

  constructor(context: BaseAudioContext, stream: PlayerPool, offset: number, listener: SourceListener) {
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
