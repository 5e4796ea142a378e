import { Engine } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import { BitmapText, VectorFont } from '@engine/toolkit';
import { notoFiles } from '../../apps/gallery/src/noto-fonts.js';
import { driverFor } from '../support/drivers.js';

export async function drawOffscreen(backend: Backend): Promise<Uint8Array> {
  const engine = await Engine.create({ canvas: new OffscreenCanvas(160, 40), drivers: [driverFor(backend)] });
  const font = await VectorFont.load(engine.assets, notoFiles());
  engine.guiNode.attachChild(new BitmapText({ text: '你好 مرحبا', font, size: 28 }).move(4, 38, 0));
  await engine.ready();
  engine.renderFrame(0);
  const { data } = await engine.readPixels();
  engine.dispose();
  return data;
}

if (typeof document === 'undefined') {
  self.onmessage = ({ data }) => drawOffscreen(data).then((picture) => self.postMessage(picture), reportError);
}
