import type * as Page from '../pages/canvas.js';
import { backends, expect, test } from '../support/test.js';

const encode = (linear) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
/** Within one step of a byte. */
const about = (...values) =>
  values.map((value) => ({
    asymmetricMatch: (byte) => Math.abs(byte - value) <= 1.5,
    toString: () => `about ${value}`,
  }));
/** A solid pixel, one at an edge, a clear one, and one of glass. */
const stripes = (...color) => [about(...color, 255), about(...color, 128), [0, 0, 0, 0], about(...color, 128)];
const grey = (linear) => [encode(linear), encode(linear), encode(linear)];

for (const backend of backends) {
  test(`the page shows through edges and glass, under every filter, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('canvas');
    const { plain, toneMap, fog, invert, fxaa, blurred, deferred, ...unchanged } = await page.transparency(backend);
    expect(plain[3]).toEqual([188, 188, 188, 128]);
    for (const [name, pixels] of Object.entries({ plain, ...unchanged }))
      expect(pixels, name).toEqual(stripes(...grey(0.5)));
    // PBR Neutral takes 0.04 from a grey of this brightness.
    expect(toneMap).toEqual(stripes(...grey(0.46)));
    expect(fog).toEqual(stripes(255, 0, 0));
    expect(invert).toEqual(stripes(encode(0.5), 0, 255));
    // These move edges, but whatever they cover keeps its colour: there is no dark fringe.
    for (const pixel of [fxaa, blurred, deferred].flat().filter(([, , , alpha]) => alpha > 30)) {
      expect(Math.abs(pixel[0] - encode(0.5))).toBeLessThan(3);
    }
    expect(blurred[2][3]).toBeGreaterThan(10);
    expect([deferred[0][3], deferred[2][3]]).toEqual([255, 0]);

    const { filtered, kept } = await page.whiteBackground(backend);
    expect(filtered[2]).toEqual([240, 240, 240, 255]);
    expect(kept).toEqual([0.46, 0.73, 1, 0.73].map((linear) => about(...grey(linear), 255)));
    expect(kept[2]).toEqual([255, 255, 255, 255]);
  });

  test(`engines share a canvas, draw on demand and never blink, on ${backend}`, async ({ open }) => {
    const page = await open<typeof Page>('canvas');
    const [red, green, blue] = ['255,0,0', '0,255,0', '0,0,255'];
    expect(await page.interleave(backend)).toEqual([red, green, red, green, green, blue, green, '255,255,0']);
    expect(await page.onDemand(backend)).toEqual({
      idle: 0,
      colour: 1,
      camera: 1,
      resized: 24,
      leaving: 0,
      away: [0, 0],
      back: 1,
      shown: [0, 0, 255],
    });
    expect(await page.handOver(backend)).toEqual([red, green, blue]);
  });
}

test.describe('at a device pixel ratio of 2.625', () => {
  test.use({ deviceScaleFactor: 2.625 });
  test('a box of fractional size gets the pixels that it covers', async ({ open }) => {
    const page = await open<typeof Page>('canvas');
    for (const backend of backends) {
      const sizes = { display: [109, 80, 2.625], limited: [83, 61, 2], own: [124, 91, expect.closeTo(2.994, 2)] };
      expect(await page.pixelRatios(backend)).toEqual(sizes);
    }
  });
});
