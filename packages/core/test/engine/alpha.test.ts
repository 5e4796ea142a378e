import { expect, test } from 'vitest';
import { toStraightAlpha } from '../../src/engine/straight-alpha.js';
import { FrameBuffer, PerspectiveCamera } from '../../src/index.js';
import { createScene } from '../graph/support.js';

const factors = ({ color, alpha }) => [color.source, color.destination, alpha.source, alpha.destination].join(' ');

test.each([
  ['Off', 'src-alpha zero one zero'],
  ['Alpha', 'src-alpha one-minus-src-alpha one one-minus-src-alpha'],
  ['PremultAlpha', 'one one-minus-src-alpha one one-minus-src-alpha'],
  ['AlphaAdditive', 'src-alpha one zero one'],
  ['Modulate', 'dst zero zero one'],
])('on a transparent canvas, %s blends as %s', async (blend, expected) => {
  const { box, draw } = await createScene({ alpha: true });
  box.material.additionalRenderState.set({ blend });
  expect(factors((await draw()).draws[0].pipeline.state.blend)).toBe(expected);
});

test('the background starts clear and is premultiplied, and a frame buffer is left as it is', async () => {
  const { engine, draw } = await createScene({ alpha: true });
  expect((await draw()).passes[0].clearColor).toEqual([0, 0, 0, 0]);
  const data = engine.renderManager.createPreView('Data', new PerspectiveCamera()).attachScene(engine.rootNode);
  data.output = new FrameBuffer({ width: 4, height: 4 });
  data.backgroundColor = engine.viewPort.backgroundColor = [1, 0.5, 0, 0.5];
  const [own, screen] = (await draw()).passes;
  expect([own.clearColor, own.draws[0].pipeline.state.blend]).toEqual([[1, 0.5, 0, 0.5], undefined]);
  expect(screen.clearColor).toEqual([0.5, 0.25, 0, 0.5]);
});

// By the sRGB formula, the linear values 0.5, 0.25 and 0.125 are the bytes 188, 137 and 99.
test.each([
  ['half-clear grey', [137, 137, 137, 128], [188, 188, 188, 128]],
  ['a quarter of an edge', [137, 99, 0, 64], [255, 188, 0, 64]],
  ['a solid colour', [1, 2, 3, 255], [1, 2, 3, 255]],
  ['nothing', [0, 0, 0, 0], [0, 0, 0, 0]],
  ['a glow over nothing', [137, 99, 0, 0], [255, 188, 0, 137]],
])('straight alpha of %s', (_, stored, straight) => {
  const pixel = Uint8Array.from(stored);
  toStraightAlpha(pixel, true);
  for (const [i, byte] of straight.entries()) expect(Math.abs(pixel[i] - byte)).toBeLessThanOrEqual(i === 1 ? 1 : 0);
});

test.each([0, -1, Number.NaN, '2'])('maxPixelRatio cannot be %j', async (maxPixelRatio) => {
  await expect(createScene({ maxPixelRatio })).rejects.toThrow('maxPixelRatio must be a number above 0');
});
