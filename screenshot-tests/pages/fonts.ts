import { type Engine, UrlLocator } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import type { Backend } from '@engine/testing/playwright';
import { type Capture, captureScene } from '@engine/testing/screenshot';
import { BitmapText } from '@engine/toolkit';
import { driverFor } from '../support/drivers.js';

/** Writes each text in its font, 80 pixels below the one before. */
export function write(folder: string, texts: [font: string, text: string][], backend: Backend): Promise<Capture> {
  const setup = async ({ assets, guiNode }: Engine): Promise<void> => {
    registerLoaders(assets).registerLocator(new UrlLocator(folder));
    for (const [i, [path, text]] of texts.entries()) {
      const font = await assets.loadFont(path);
      guiNode.attachChild(new BitmapText({ font, text, box: { width: 300 } }).move(10, 235 - 80 * i, 0));
    }
  };
  return captureScene({ setup }, driverFor(backend));
}
