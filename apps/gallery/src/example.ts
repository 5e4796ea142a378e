import type { ScreenshotScene } from '@engine/testing/screenshot';

/** The default export of each file in `examples/`. The gallery shows it, and the screenshot tests draw it. */
export interface Example extends ScreenshotScene {
  readonly title: string;
  readonly description: string;
}
