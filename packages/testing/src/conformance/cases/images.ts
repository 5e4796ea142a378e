import { expectValues } from '../expect.js';
import { type CaseBodies, regionOf } from '../rig.js';
import { grid } from '../values.js';

const TOP = [255, 0, 0, 255, 10, 128, 200, 255];
const BOTTOM = [0, 0, 255, 255, 90, 60, 30, 255];
const FAINT = [200, 100, 50, 3, 10, 20, 30, 0];
/** `FAINT` as a file, in base64. */
const FAINT_PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAYAAAD0In+KAAAAEUlEQVR4AWM4kWLEzCUixwAACuABnlqpHrEAAAAASUVORK5CYII=';

function imageOf(bytes: number[]): ImageData {
  return new ImageData(new Uint8ClampedArray(bytes), 2);
}

function canvasOf(bytes: number[]): OffscreenCanvas {
  const canvas = new OffscreenCanvas(2, bytes.length / 8);
  canvas.getContext('2d')?.putImageData(imageOf(bytes), 0, 0);
  return canvas;
}

export const imageCases: CaseBodies = {
  async 'the top row of an image is v = 0 unless it is flipped'(rig) {
    const canvas = canvasOf([...TOP, ...BOTTOM]);
    const frame = new VideoFrame(canvas, { timestamp: 0 });
    for (const [name, source] of Object.entries({ canvas, frame })) {
      for (const format of ['rgba8unorm', 'rgba8unorm-srgb'] as const) {
        for (const flipY of [false, true]) {
          const texture = rig.texture({ format, width: 2, height: 2 });
          rig.driver.writeImage(texture.handle, regionOf(texture), source, flipY);
          const expected = flipY ? [BOTTOM, TOP] : [TOP, BOTTOM];
          expectValues(`A ${name} in ${format}, flipY ${flipY}`, await rig.read(texture), expected);
        }
      }
    }
    frame.close();
    const after = rig.texture({ width: 2, height: 2 }, new Uint8Array([...TOP, ...BOTTOM]));
    expectValues('Data written after a flipped image', await rig.read(after), [TOP, BOTTOM]);
  },

  async 'alpha is straight'(rig) {
    const texture = rig.texture({ width: 2 });
    const file = new Blob([Uint8Array.from(atob(FAINT_PNG), (letter) => letter.charCodeAt(0))]);
    const bitmap = await createImageBitmap(file, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
    rig.driver.writeImage(texture.handle, regionOf(texture), bitmap, false);
    // WebKit loses the colour as it makes the bitmap, before any driver sees it. Core gives it an element instead.
    if (rig.can(!navigator.vendor?.startsWith('Apple'), 'straight alpha in a bitmap')) {
      expectValues('A bitmap', await rig.read(texture), FAINT);
    }
    if (typeof Image !== 'undefined') {
      const element = Object.assign(new Image(), { src: `data:image/png;base64,${FAINT_PNG}` });
      await element.decode();
      rig.driver.writeImage(texture.handle, regionOf(texture), element, false);
      expectValues('An image element', await rig.read(texture), FAINT);
    }
    // A canvas stores premultiplied bytes, which at this alpha hold multiples of 5 exactly.
    const glassy = [255, 100, 50, 51, 0, 200, 0, 255];
    rig.driver.writeImage(texture.handle, regionOf(texture), canvasOf(glassy), false);
    expectValues('A canvas', await rig.read(texture), glassy, 1);
  },

  async 'an image goes to any place, level and layer'(rig) {
    const canvas = canvasOf([...TOP, ...BOTTOM]);
    const flipped = [...BOTTOM, ...TOP];
    const expected = grid(4, 4, (x, y) => {
      const start = 4 * (2 * (y - 2) + x - 1);
      return x >= 1 && x < 3 && y >= 2 ? flipped.slice(start, start + 4) : [0, 0, 0, 0];
    });
    for (const dimension of ['2d-array', '3d', 'cube'] as const) {
      const texture = rig.texture({ dimension, width: 8, height: 8, layers: 6, levels: 2 });
      const part = { level: 1, layer: 2 };
      rig.driver.writeImage(
        texture.handle,
        regionOf(texture, { ...part, x: 1, y: 2, width: 2, height: 2 }),
        canvas,
        true,
      );
      expectValues(`A ${dimension} texture`, await rig.read(texture, part), expected);
    }
  },
};
