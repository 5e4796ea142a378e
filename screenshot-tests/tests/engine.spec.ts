import type * as Page from '../pages/engine.js';
import { backends, expect, test } from '../support/test.js';

const BLUE = [0, 0, 255, 255];

for (const fault of ['adapter', 'device', 'draw']) {
  test(`falls back to WebGL2 on the same canvas when WebGPU fails at the ${fault}`, async ({ open, problems }) => {
    const page = await open<typeof Page>('engine');
    expect(await page.fallBack(fault)).toEqual({ backend: 'webgl2', centre: BLUE });
    await problems.take();
  });
}

test('says why each driver failed', async ({ open }) => {
  const page = await open<typeof Page>('engine');
  expect(await page.noDriver()).toEqual({
    name: 'NoDriverError',
    failures: ['webgpu', 'webgl2'].map((backend) => ({ backend, reason: expect.stringMatching(/canvas/i) })),
  });
});

test('bad input gives the same named errors on both backends, and the rest is drawn', async ({ open }) => {
  const page = await open<typeof Page>('engine');
  const result = await page.badInput('webgl2');
  expect(await page.badInput('webgpu')).toEqual(result);
  expect(result).toEqual({
    errors: [
      /^AssetNotFoundError: .*"absent.glb"/,
      /^AssetLoadError: cut.glb: .*4000/,
      /^AssetLoadError: Typo.j3m:3: .* has no parameter "Colour"/,
      /^MaterialParameterError: .*Unshaded.j3md has no parameter "color". Did you mean "Color"/,
      /^MaterialParameterError: .*Unshaded.j3md:\d+: .*a CSS colour.*, not the string reddish/,
      /^ShaderError: Helper.glsllib:3:\d+: .*vec3.*return vec3\(1.0\);/s,
    ].map((pattern) => expect.stringMatching(pattern)),
    reported: ['ShaderError'],
    centre: BLUE,
  });
});

for (const backend of backends) {
  test(`draws from start to stop, and recovers from a loss, on ${backend}`, async ({ open, problems }) => {
    const page = await open<typeof Page>('engine');
    expect(await page.runLoop(backend)).toEqual({ advanced: true, stopped: true, centre: BLUE });
    const texel = [9, 99, 199, 255];
    const events = ['lost', 'restored'];
    expect(await page.loseAndRestore(backend)).toEqual({ before: texel, during: texel, after: texel, events });
    expect((await problems.take()).filter((problem) => !/CONTEXT_LOST/.test(problem))).toEqual([]);
  });
}

test.describe('at a device pixel ratio of 2', () => {
  test.use({ deviceScaleFactor: 2 });
  const expected = {
    '': '60x40 60x40 60x40',
    'max-width: 100%': '60x40 60x40 60x40',
    'width: 100%; height: 100%': '200x100 62x140 200x100',
    'width: 100%': '200x133 62x41 200x133',
    'width: 60px; height: 40px; padding: 5px; border: 1px solid': '120x80 120x80 120x80',
    'display: none; width: 100%': '60x40 60x40 60x40',
  };
  const containers = [
    [100, 50],
    [31, 70],
    [100, 50],
  ];
  for (const backend of backends) {
    test(`the picture follows CSS, and only CSS, on ${backend}`, async ({ open }) => {
      const page = await open<typeof Page>('engine');
      expect(await page.sizes(backend, Object.keys(expected), containers)).toEqual(Object.values(expected));
    });
  }
});
