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
