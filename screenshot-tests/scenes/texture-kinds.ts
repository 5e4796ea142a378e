import { type Engine, stackImages, Texture2D, Texture3D, TextureArray, TextureCubeMap } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { COLORS, gridSize, letter, type Rgba, showGrid, texels } from '../support/texture-grid.js';

const SHARP = { width: 8, height: 8, magFilter: 'Nearest' } as const;

function paint(color: Rgba, canvas = new OffscreenCanvas(8, 8)): OffscreenCanvas {
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(letter(color, true)), 8), 0, 0);
  return canvas;
}

export default {
  size: gridSize(6, 3),
  steps: 2,
  needsBrowser: 'canvases and bitmaps',
  async setup(engine: Engine): Promise<void> {
    const letters = (count: number, topFirst = false): Uint8Array[] =>
      COLORS.slice(0, count).map((color) => letter(color, topFirst));
    const kinds = (): [Texture2D, TextureArray, Texture3D, TextureCubeMap] => [
      new Texture2D({ ...SHARP, data: letter(COLORS[0]) }),
      new TextureArray({ ...SHARP, data: letters(4) }),
      new Texture3D({ ...SHARP, data: letters(3), magFilter: 'Bilinear' }),
      new TextureCubeMap({ ...SHARP, data: letters(6, true) }),
    ];
    const grey = new Texture2D({ ...SHARP, data: letter([128, 128, 128, 255]) });
    const bitmaps = await Promise.all(COLORS.map((color) => createImageBitmap(paint(color))));
    const faces = stackImages(
      'cube',
      bitmaps.map((source) => new Texture2D({ source }).image),
    );

    const edited = kinds();
    const [repainted, resized] = [paint(COLORS[0]), new OffscreenCanvas(2, 3)];
    paint(COLORS[0], resized);
    const canvases = [repainted, resized].map((source) => new Texture2D({ ...SHARP, source }));
    let frame = 0;
    engine.rootNode.addControl({
      update(): void {
        if (++frame !== 2) return;
        const patch = texels(3, 3, () => [0, 0, 0, 255]);
        for (const { image } of edited)
          image.write(patch, { x: 4, y: 1, width: 3, height: 3, layer: Math.min(1, image.layers - 1) });
        paint(COLORS[1], repainted);
        canvases[0].image.setUpdateNeeded();
        paint(COLORS[2], Object.assign(resized, { width: 8, height: 8 }));
      },
    });

    showGrid(engine, [
      // Each kind from data, then one image as colour and as data.
      [...kinds().map((texture) => ({ texture })), { texture: grey }, { texture: grey, linear: true }],
      // The same after a partial write, then a canvas repainted green and one resized and painted blue.
      [...edited, ...canvases].map((texture) => ({ texture })),
      // Sources: upright and half transparent, not flipped, a bitmap, layers, faces. Last, an unset sampler.
      [
        new Texture2D({ ...SHARP, source: paint([255, 0, 0, 128]) }),
        new Texture2D({ ...SHARP, source: paint(COLORS[1]), flipY: false }),
        new Texture2D({ ...SHARP, source: bitmaps[2] }),
        new TextureArray({ ...SHARP, source: COLORS.slice(0, 4).map((color) => paint(color)) }),
        new TextureCubeMap({ ...SHARP, image: faces }),
        undefined,
      ].map((texture) => ({ texture })),
    ]);
  },
} satisfies ScreenshotScene;
