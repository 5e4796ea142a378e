import type { TextureImage } from '@engine/core';
import type { Output } from './output.js';

/** The texels of an image that comes from canvases, videos or bitmaps whose files are not at hand. */
export function readSources({ sources, width, height, flipY }: TextureImage, output: Pick<Output, 'warn'>): Uint8Array {
  const row = width * 4;
  const texels = new Uint8Array(row * height * sources.length);
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no canvas to read the texture with.');
  context.globalCompositeOperation = 'copy';
  for (const [layer, source] of sources.entries()) {
    context.drawImage(source, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    for (let y = 0; y < height; y++) {
      const from = (flipY ? height - 1 - y : y) * row;
      texels.set(data.subarray(from, from + row), (layer * height + y) * row);
    }
    if ('videoWidth' in source) output.warn('a video is saved as the picture that it shows now.');
    // A canvas multiplies colours by alpha, and has done so already to what is drawn on it.
    else if (!('getContext' in source) && data.some((value, i) => i % 4 === 3 && value < 255)) {
      output.warn("a bitmap's colours are rounded where it is not opaque. Load it with loadTexture to keep them.");
    }
  }
  return texels;
}
