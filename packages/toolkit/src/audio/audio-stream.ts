import { DisposedError, InvalidArgumentError } from '@engine/core';
import { AudioError } from './audio-error.js';
import type { Source, SourceListener } from './source.js';
import { type Player, StreamSource } from './stream-source.js';

/** Options for `AudioStream.open`. */
export interface AudioStreamOptions {
  /** `include` sends cookies to a server that is not the page's. */
  readonly credentials?: 'same-origin' | 'include';
  readonly signal?: AbortSignal;
}

/** A long sound that is fetched and decoded as it plays, so it starts early and takes little memory. */
export class AudioStream {
  readonly url: string;
  /** The browser reports neither the sample rate nor the samples of a stream. */
  readonly sampleRate: number = Number.NaN;
  readonly samples: undefined;
  readonly #credentials: string;
  readonly #ownsUrl: boolean;
  #duration = 0;
  /** Kept for reuse, because it holds the fetched data and, on iOS, the user's permission to play. */
  #idle: Player | undefined;
  #disposed = false;

  private constructor(source: string | URL | Blob, { credentials }: AudioStreamOptions) {
    this.#ownsUrl = source instanceof Blob;
    this.url = source instanceof Blob ? URL.createObjectURL(source) : `${source}`;
    this.#credentials = credentials === 'include' ? 'use-credentials' : 'anonymous';
  }

  /** Resolves once the length is known. A URL is relative to the page, and one of another origin needs CORS. */
  static async open(source: string | URL | Blob, options: AudioStreamOptions = {}): Promise<AudioStream> {
    if (!(typeof source === 'string' || source instanceof URL || source instanceof Blob)) {
      throw new InvalidArgumentError('AudioStream.open takes a URL or a Blob.');
    }
    if (typeof Audio === 'undefined') throw new AudioError('Only a page can stream sound. Use assets.loadAudio here.');
    const { signal } = options;
    signal?.throwIfAborted();
    const stream = new AudioStream(source, options);
    const element = stream.#createElement();
    const waiting = new AbortController();
    stream.#idle = { element };
    try {
      await new Promise((resolve, reject) => {
        element.addEventListener('loadedmetadata', resolve, { signal: waiting.signal });
        element.addEventListener('error', () => reject(stream.errorOf(element.error)), { signal: waiting.signal });
        signal?.addEventListener('abort', () => reject(signal.reason), { signal: waiting.signal });
      });
    } catch (error) {
      stream.dispose();
      throw error;
    } finally {
      waiting.abort();
    }
    stream.#duration = element.duration;
    return stream;
  }

  /** In seconds. It is `Infinity` for a live broadcast, or where the browser cannot tell before the end. */
  get duration(): number {
    return this.#duration;
  }

  /** Releases the connection, or the blob. Sounds that are playing continue. */
  dispose(): void {
    this.#disposed = true;
    this.#keep(undefined);
    if (this.#ownsUrl) URL.revokeObjectURL(this.url);
  }

  /** @internal */
  startSource(context: BaseAudioContext, offset: number, listener: SourceListener): Source {
    return new StreamSource(context, this, offset, listener);
  }

  /** @internal */
  takePlayer(context: AudioContext): Required<Player> {
    if (this.#disposed) throw new DisposedError('The AudioStream was disposed. Open it again.');
    const idle = this.#idle;
    if (idle && (idle.element.error || (idle.node && idle.node.context !== context))) this.#keep(undefined);
    const { element, node } = this.#idle ?? { element: this.#createElement() };
    this.#idle = undefined;
    return { element, node: node ?? context.createMediaElementSource(element) };
  }

  /** @internal */
  returnPlayer(player: Player): void {
    this.#keep(player);
    // An idle player would keep downloading a live broadcast.
    if (this.#disposed || this.#duration === Infinity) this.#keep(undefined);
  }

  /** @internal */
  errorOf(cause: unknown): AudioError {
    const remedy = 'It is missing, damaged or in a format that the browser lacks, or its server does not allow CORS';
    return new AudioError(`The browser cannot stream ${this.url.slice(0, 200)}. ${remedy}.`, { cause });
  }

  #createElement(): HTMLAudioElement {
    // Without `crossOrigin`, Web Audio would silence another origin's sound and say nothing.
    const element = Object.assign(new Audio(), { crossOrigin: this.#credentials, preload: 'metadata', src: this.url });
    // Safari 16 knows only the prefixed name.
    return Object.assign(element, { preservesPitch: false, webkitPreservesPitch: false });
  }

  #keep(player: Player | undefined): void {
    this.#idle?.element.removeAttribute('src');
    this.#idle?.element.load();
    this.#idle = player;
  }
}
