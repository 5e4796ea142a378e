import { decodePng } from '@engine/testing/playwright';
import type * as Odd from '../pages/odd-devices.js';
import { backends, expect, test } from '../support/test.js';

// Each mesh with the first vertex of each of its primitives, which is where WebGPU takes flat values from.
const FLAT: [mode: string, indices: number[] | undefined, firsts: number[]][] = [
  ['Triangles', undefined, [0]],
  ['Triangles', [1, 2, 0, 5, 4, 3], [1, 5]],
  ['TriangleStrip', undefined, [0, 1, 2, 3]],
  ['TriangleStrip', [0, 1, 2, -1, 2, 3, 4, 5], [0, 2, 3]],
  ['TriangleFan', [1, 3, 2, 0], [1]],
  ['Lines', undefined, [0, 2, 4]],
  ['Lines', [1, 0, 2, 3], [1, 2]],
  ['LineStrip', undefined, [0, 1, 2, 3, 4]],
  ['LineLoop', [0, 1, 2], [0, 1]],
];

for (const backend of backends) {
  test(`a minimal device takes flat values from the first vertex, and scales textures down, on ${backend}`, async ({
    open,
  }) => {
    const page = await open<typeof Odd>('odd-devices');
    await page.imitateMinimalDevice();
    // The second of the unindexed triangles faces away, so this shows too that winding is kept.
    expect(await page.flatVertices(backend, FLAT)).toEqual(FLAT.map(([, , firsts]) => firsts));
    const [orange, blue, black, green] = [
      [200, 100, 0],
      [0, 50, 250],
      [0, 0, 0],
      [0, 255, 0],
    ];
    expect(await page.showLargeTextures(backend)).toEqual({
      shown: { data: [blue, orange], bitmap: [blue, orange], canvas: [orange, black], redrawn: [green, green] },
      warnings: 3,
    });
  });

  for (const [position, tag] of [
    ['g_WorldViewProjectionMatrix * p', []],
    ['g_ProjectionMatrix * (g_WorldViewMatrix * p)', '@long'],
  ]) {
    test(`a jME material with ${position} keeps its shadow at any distance, on ${backend}`, { tag }, async ({
      open,
    }) => {
      const page = await open<typeof Odd>('odd-devices');
      expect(await page.distancesWithoutShadow(backend, position)).toEqual({ failed: [], isWhiteUnshadowed: true });
    });
  }
}

test('the whole picture is shown in a drawing buffer that is smaller than the canvas', async ({ open }) => {
  const [top, bottom] = [
    [0, 0, 255, 255],
    [0, 0, 0, 0],
  ];
  expect(await (await open<typeof Odd>('odd-devices')).showInSmallBuffer()).toEqual([top, top, bottom, bottom]);
});

test('screenshots and the viewer do without what Safari 16.0 lacks', async ({ open }) => {
  const { png, display } = await (await open<typeof Odd>('odd-devices')).useAsSafari16();
  expect([...decodePng(Buffer.from(png)).data.subarray(0, 4), display]).toEqual([0, 255, 0, 255, 'block']);
});
