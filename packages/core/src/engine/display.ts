import type { ImportedTarget } from '../driver/driver.js';

/** Something other than the page that shows an engine's frames and says when they are due, such as a headset. */
export interface Display {
  /** The size of the screen, in pixels, in place of the canvas's. It may change between frames. */
  readonly width: number;
  readonly height: number;
  /** Whether something shows through wherever the picture's alpha is below 1. */
  readonly alpha: boolean;
  /** Where the frame under way is shown. Without one, a frame is drawn but not shown. */
  readonly target: ImportedTarget | undefined;
  /** Calls `frame` once, when the next one is due. Returns a function that takes the request back. */
  requestFrame(frame: () => void): () => void;
}
