import type { AppStateManager, Engine } from '@engine/core';
import { type Canvas, scratchContext } from '@engine/core/driver';
import { InputAppState } from '../input/input-app-state.js';
import type { InputOptions } from '../input/input-manager.js';
import { CaptureError } from './capture-error.js';
import { download } from './download.js';

/** Options for the constructor of `ScreenshotAppState`. */
export interface ScreenshotOptions extends InputOptions {
  /** Files are numbered: `screenshot1.png`, and so on. */
  readonly fileName?: string;
  /** Gets the screenshots that the key takes. By default they are downloaded. */
  readonly onScreenshot?: (file: File) => void;
}

/** Takes a PNG of the canvas when asked, or when F2 is pressed. */
export class ScreenshotAppState extends InputAppState {
  fileName: string;
  readonly #deliver: (file: File) => void;
  #attachedTo: Engine | undefined;
  #count = 0;

  constructor(options: ScreenshotOptions = {}) {
    super(options);
    this.fileName = options.fileName ?? 'screenshot';
    this.#deliver = options.onScreenshot ?? download;
    this.input.addMapping('Screenshot', 'F2');
  }

  /**
   * A PNG of the last frame or, if called during a frame, of that one. If none has been drawn since the state was
   * attached, it draws one.
   */
  async takeScreenshot(): Promise<File> {
    const engine = this.#attachedTo;
    if (!engine) throw new CaptureError('Attach the ScreenshotAppState to engine.states first.');
    const name = `${this.fileName}${++this.#count}.png`;
    // A frame is synchronous, so by the next microtask it is complete.
    await (this.initialized ? undefined : engine.ready().then(() => engine.renderFrame(0)));
    const { width, height, data } = await engine.readPixels();
    if (data.length === 0) throw new CaptureError('The canvas has no size, so there is no picture to take.');
    const context = scratchContext(width, height);
    context.putImageData(new ImageData(new Uint8ClampedArray(data.buffer), width, height), 0, 0);
    return new File([await toPng(context.canvas)], name, { type: 'image/png' });
  }

  /** The engine reports what the returned promise rejects with. */
  override update(tpf: number): Promise<void> | undefined {
    super.update(tpf);
    const asked = this.input.hasMapping('Screenshot') && this.input.wasPressed('Screenshot');
    return asked ? this.takeScreenshot().then(this.#deliver) : undefined;
  }

  override stateAttached(manager: AppStateManager): void {
    this.#attachedTo = manager.engine;
  }

  override stateDetached(): void {
    super.stateDetached();
    this.#attachedTo = undefined;
  }
}

async function toPng(canvas: Canvas): Promise<Blob> {
  // compat OffscreenCanvas: a browser without it gives a canvas element.
  if ('convertToBlob' in canvas) return canvas.convertToBlob();
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new CaptureError('The browser could not make a PNG of the picture.');
  return blob;
}
