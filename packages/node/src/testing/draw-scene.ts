import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { AssetManager } from '@engine/core';
import { type Capture, captureOn, DEFAULT_SIZE, type ScreenshotScene } from '@engine/testing/screenshot';
import type { AdapterChoice } from '../adapter/dawn.js';
import { readCanvas } from '../canvas.js';
import { createEngine } from '../create-engine.js';
import { DiskLocator } from '../files/disk-locator.js';

/** Settings for `drawScene` and `matchScene`. */
export interface DrawOptions {
  /** The project's folder, by default the working one. As with Vite, files come from its `public/`, then from itself. */
  readonly root?: string;
  readonly adapter?: AdapterChoice;
}

/**
 * Draws a scene in Node, as `captureScene` does in a browser. As there, the scene must register the loaders that it
 * needs.
 */
export async function drawScene(scene: ScreenshotScene, { root = '.', adapter }: DrawOptions = {}): Promise<Capture> {
  const [width, height] = scene.size ?? DEFAULT_SIZE;
  const assets = new AssetManager();
  if (existsSync(join(root, 'public'))) assets.registerLocator(new DiskLocator(join(root, 'public')));
  const engine = await createEngine({ ...scene.options, width, height, assets, root, adapter });
  return captureOn(engine, scene, async () => ({ width, height, data: await readCanvas(engine.canvas) }));
}
