import { type AppStateManager, BaseAppState, type Engine } from '@engine/core';
import { checkNumber, checkWord } from '../checks.js';
import { CaptureError } from './capture-error.js';
import type { VideoFormat, VideoWriter } from './video-writer.js';

/** Options for the constructor of `VideoRecorderAppState`. */
export interface VideoRecorderOptions {
  readonly id?: string;
  /** 30 by default. */
  readonly frameRate?: number;
  /** `webm` by default. */
  readonly format?: 'webm' | 'mp4';
  /** Bits a second. By default 0.2 for each pixel of each frame, and at least a million. */
  readonly bitrate?: number;
  /** Without its extension. */
  readonly fileName?: string;
}

/** Options for `VideoRecorderAppState.record`. */
export interface RecordOptions {
  /** Without it, the recording goes on until `stop`. */
  readonly seconds?: number;
  /** Keeps frames from running ahead of the clock, so that the scene can be played. On unless `seconds` is given. */
  readonly realTime?: boolean;
}

/** Steps the engine at a fixed rate and encodes every frame, so a video is smooth however slow the machine is. */
export class VideoRecorderAppState extends BaseAppState {
  fileName: string;
  readonly #format: VideoFormat;
  #attachedTo: Engine | undefined;
  #recording = false;
  #stopped = false;

  constructor({ id, frameRate = 30, format = 'webm', bitrate, fileName = 'video' }: VideoRecorderOptions = {}) {
    super(id);
    this.fileName = fileName;
    checkNumber('bitrate', bitrate ?? 1, 1);
    this.#format = {
      format: checkWord('format', format, ['webm', 'mp4']),
      frameRate: checkNumber('frameRate', frameRate, 1, 1000),
      bitrate,
    };
  }

  /** While true the recorder draws the frames, so a loop of your own must not. */
  get recording(): boolean {
    return this.#recording;
  }

  /** Records a video. It takes over from the engine's loop until the recording ends. */
  async record({ seconds, realTime = seconds === undefined }: RecordOptions = {}): Promise<File> {
    const engine = this.#attachedTo;
    if (!engine) throw new CaptureError('Attach the VideoRecorderAppState to engine.states first.');
    if (this.#recording) throw new CaptureError('A recording is under way. Stop it, and await its file.');
    const frames =
      seconds === undefined ? Infinity : Math.round(checkNumber('seconds', seconds, 0) * this.#format.frameRate);
    const { running: wasRunning, onDemand } = engine;
    this.#recording = true;
    this.#stopped = false;
    engine.stop();
    let writer: VideoWriter | undefined;
    try {
      writer = await (await import('./video-writer.js')).VideoWriter.open(engine.canvas, this.#format);
      await this.#step(engine, writer, Math.max(frames, 1), realTime);
      if (writer.frames === 0) throw new CaptureError('The recording was stopped before its first frame.');
      return await writer.finish(this.fileName);
    } catch (cause) {
      await writer?.cancel().catch(() => {});
      throw cause instanceof CaptureError ? cause : new CaptureError(`The recording failed: ${cause}`, { cause });
    } finally {
      this.#recording = false;
      if (wasRunning && !engine.disposed) engine.start({ onDemand });
    }
  }

  /** Ends the recording after the current frame. `record` then resolves with what there is. */
  stop(): void {
    this.#stopped = true;
  }

  override stateAttached(manager: AppStateManager): void {
    this.#attachedTo = manager.engine;
  }

  override stateDetached(): void {
    this.#attachedTo = undefined;
    this.stop();
  }

  protected override onDisable(): void {
    this.stop();
  }

  async #step(engine: Engine, writer: VideoWriter, frames: number, realTime: boolean): Promise<void> {
    const step = 1 / this.#format.frameRate;
    let due = performance.now();
    while (writer.frames < frames) {
      // A faulty material is reported by the engine, and is left out of the video as it is of the screen.
      await engine.ready().catch(() => {});
      if (this.#stopped) return;
      engine.renderFrame(step);
      if (engine.disposed) return;
      await writer.add(engine.canvas);
      due = Math.max(due + 1000 * step, performance.now());
      // Even at full speed, the page must get to handle its events.
      await new Promise((resolve) => setTimeout(resolve, realTime ? due - performance.now() : 0));
    }
  }
}
