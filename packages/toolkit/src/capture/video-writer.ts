import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  type VideoCodec,
  WebMOutputFormat,
} from 'mediabunny';
import { CaptureError } from './capture-error.js';

// compat OffscreenCanvas, OffscreenCanvasRenderingContext2D: every browser that has a video encoder has these.

/** In order of preference: what the most players can play. */
const CODECS: Record<'webm' | 'mp4', VideoCodec[]> = { webm: ['vp9', 'vp8', 'av1'], mp4: ['avc', 'vp9', 'av1'] };
const BITS_PER_PIXEL = 0.2;

export interface VideoFormat {
  readonly format: 'webm' | 'mp4';
  readonly frameRate: number;
  readonly bitrate: number | undefined;
}

/** Encodes the pictures of a canvas, and muxes them in memory. This module is fetched by the first recording. */
export class VideoWriter {
  frames = 0;
  readonly #output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget>;
  readonly #source: CanvasSource;
  readonly #picture: OffscreenCanvas;
  readonly #frameRate: number;

  private constructor(
    picture: OffscreenCanvas,
    codec: VideoCodec,
    bitrate: number,
    { format, frameRate }: VideoFormat,
  ) {
    const container = format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
    this.#picture = picture;
    this.#frameRate = frameRate;
    this.#source = new CanvasSource(picture, { codec, bitrate });
    this.#output = new Output({ format: container, target: new BufferTarget() });
    this.#output.addVideoTrack(this.#source, { frameRate });
  }

  static async open(canvas: HTMLCanvasElement | OffscreenCanvas, options: VideoFormat): Promise<VideoWriter> {
    // Encoders keep colour for blocks of 2 by 2, and some refuse an odd side.
    const [width, height] = [canvas.width & ~1, canvas.height & ~1];
    if (width * height === 0) throw new CaptureError('The canvas has no size, so there is nothing to record.');
    const bitrate = Math.ceil(options.bitrate ?? Math.max(BITS_PER_PIXEL * width * height * options.frameRate, 1e6));
    const codec = await getFirstEncodableVideoCodec(CODECS[options.format], { width, height, bitrate });
    if (!codec) {
      const remedy = 'Try the other format or a smaller canvas. WebCodecs also needs HTTPS or localhost';
      throw new CaptureError(`This browser cannot encode ${options.format} at ${width}×${height}. ${remedy}.`);
    }
    const writer = new VideoWriter(new OffscreenCanvas(width, height), codec, bitrate, options);
    await writer.#output.start();
    return writer;
  }

  /** Call it in the task that drew. It resolves when the encoder has room for another frame. */
  add(canvas: HTMLCanvasElement | OffscreenCanvas): Promise<void> {
    const { width, height } = this.#picture;
    const context = this.#picture.getContext('2d', { alpha: false }) as OffscreenCanvasRenderingContext2D;
    const [across, down] = [canvas.width & ~1, canvas.height & ~1];
    // A canvas that was resized meanwhile is letterboxed. One that is hidden repeats its last picture.
    if (across * down > 0) {
      const scale = Math.min(width / across, height / down);
      context.fillRect(0, 0, width, height);
      const [x, y] = [(width - scale * across) / 2, (height - scale * down) / 2];
      context.drawImage(canvas, 0, 0, across, down, x, y, scale * across, scale * down);
    }
    return this.#source.add(this.frames++ / this.#frameRate, 1 / this.#frameRate);
  }

  async finish(name: string): Promise<File> {
    await this.#output.finalize();
    const { target, format } = this.#output;
    return new File([target.buffer as ArrayBuffer], name + format.fileExtension, { type: format.mimeType });
  }

  cancel(): Promise<void> {
    return this.#output.cancel();
  }
}
