import { Engine, InvalidArgumentError } from '@engine/core';
import type { DriverFactory } from '@engine/core/driver';
import { comparePictures, type Picture, type Tolerance } from './picture.js';

/** The width and height in pixels of a scene that gives no `size`. */
export const DEFAULT_SIZE = [320, 240] as const;

/** A scene for a screenshot test: how to build it, and when and at what size to take the picture. */
export interface ScreenshotScene {
  /** Builds the scene. Called once for each engine. */
  setup(engine: Engine): void | Promise<void>;
  readonly options?: {
    readonly samples?: 1 | 4;
    readonly gammaCorrection?: boolean;
    readonly alpha?: boolean;
    readonly largeWorld?: boolean;
  };
  /** The seconds of engine time at which the picture is taken. Default: 0. */
  readonly time?: number;
  /** The number of equal frames that lead there. Default: 1. */
  readonly steps?: number;
  /** Width and height in pixels. Default: 320 × 240. */
  readonly size?: readonly [number, number];
  readonly tolerance?: Tolerance;
  /** What the scene needs that only a browser has, such as `'a 2D canvas'`. Tests in Node skip it with this reason. */
  readonly needsBrowser?: string;
}

/** Draws its scene on the named backend, in a browser. */
export interface DefinedScene {
  (backend: string): Promise<Capture>;
  readonly scene: ScreenshotScene;
}

/** The result of drawing a `ScreenshotScene` on one backend. */
export interface Capture {
  /** The backend that really drew. */
  readonly backend: string;
  /** What the canvas showed. */
  readonly picture: Picture;
  /** What went wrong while drawing, such as the engine's errors or a lost device. */
  readonly errors: readonly string[];
  readonly tolerance?: Tolerance;
}

/** Reads a canvas's pixels. Call it in the task that drew, since a canvas may drop its contents afterwards. */
export function readCanvas(canvas: HTMLCanvasElement | OffscreenCanvas): Picture {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser gave no 2D context to copy the canvas into.');
  context.drawImage(canvas, 0, 0);
  return { width, height, data: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer) };
}

/** Draws a scene on a canvas of its own. */
export async function captureScene(scene: ScreenshotScene, driver: DriverFactory): Promise<Capture> {
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = scene.size ?? DEFAULT_SIZE;
  const engine = await Engine.create({ ...scene.options, canvas, drivers: [driver] });
  return captureOn(engine, scene, () => readCanvas(canvas));
}

/**
 * Draws a scene with a new engine, and disposes that. The clock is the scene's, and no frame is drawn before all is ready.
 * `read` is called in the task that drew, and gives what the canvas shows.
 */
export async function captureOn(
  engine: Engine,
  scene: ScreenshotScene,
  read: () => Picture | Promise<Picture>,
): Promise<Capture> {
  const { time = 0, steps = 1, tolerance } = scene;
  const errors: string[] = [];
  engine.on('error', (error) => errors.push(`The engine reported ${String(error)}`));
  engine.on('lost', () => errors.push('The device was lost.'));
  try {
    await scene.setup(engine);
    for (let step = 0; step < steps; step++) {
      await engine.ready();
      engine.renderFrame(time / steps);
    }
    // The last update may have added something that its own frame had to leave out.
    await engine.ready();
    engine.renderFrame(0);
    const picture = await read();
    if (comparePictures(picture, await engine.readPixels(), 0).pixels > 0) {
      errors.push('The canvas does not show what readPixels() returns.');
    }
    return { backend: engine.backend, picture, errors, tolerance };
  } finally {
    engine.dispose();
  }
}

/** The default export of a module that `screenshots.matchScene` draws. `drivers` are those to choose from. */
export function defineScene(drivers: readonly DriverFactory[], scene: ScreenshotScene): DefinedScene {
  const draw = async (backend: string): Promise<Capture> => {
    const driver = drivers.find((each) => each.backend === backend);
    if (!driver)
      throw new InvalidArgumentError(`defineScene was given no ${backend} driver. Add ${backend}() to its list.`);
    return captureScene(scene, driver);
  };
  return Object.assign(draw, { scene });
}
