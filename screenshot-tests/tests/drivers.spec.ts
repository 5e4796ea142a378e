import type * as Drivers from '../pages/drivers.js';
import { backends, expect, test } from '../support/test.js';

const PIXEL = [1, 2, 3, 255];
/** What is fetched on demand, by its URL among bundles or among sources. The WebGL2 driver comes with the page. */
const ON_DEMAND = {
  'webgpu driver': /webgpu-driver/,
  'webgl2 emitter': /shader_glsl|\/glsl\//,
  'webgpu emitter': /shader_wgsl|\/wgsl\//,
};

for (const backend of backends) {
  const other = backend === 'webgl2' ? 'webgpu' : 'webgl2';

  test(`${backend} fetches only what it needs, and explains what it cannot do`, async ({ open, page, problems }) => {
    const fetched: string[] = [];
    page.on('request', (request) => fetched.push(request.url()));
    const drivers = await open<typeof Drivers>('drivers');
    expect(await drivers.firstThatWorks([backend, other])).toEqual({ failures: [], pixel: PIXEL });
    const parts = () => Object.keys(ON_DEMAND).filter((part) => fetched.some((url) => ON_DEMAND[part].test(url)));
    const driver = backend === 'webgpu' ? ['webgpu driver'] : [];
    expect(parts()).toEqual(driver);
    await drivers.loadEmitter(backend);
    expect(parts()).toEqual([...driver, `${backend} emitter`]);

    await expect(drivers.createOnTakenCanvas(backend)).rejects.toThrow(/context of another kind/);
    await problems.check();
    expect(await drivers.provokeError(backend)).toMatch(/WebGL2 reported INVALID_|WebGPU reported: .*mip/is);
    await expect(drivers.spoilShader(backend)).rejects.toThrow(/refused the (shader: .*spoilt|pipeline: .*line \d+)/s);
    await problems.take();
  });

  test(`${backend} survives 100 drivers on one page`, { tag: '@long' }, async ({ open }) => {
    const drivers = await open<typeof Drivers>('drivers');
    expect(await drivers.churn(backend, 100)).toEqual([PIXEL, PIXEL]);
  });

  test(`${backend} works in a worker, through loss and disposal`, async ({ open }) => {
    const drivers = await open<typeof Drivers>('drivers');
    const outcomes = await drivers.runInWorker(backend, 'life cycle');
    expect(outcomes).not.toEqual([]);
    expect(outcomes.filter(({ failure, skipped }) => failure || skipped?.length)).toEqual([]);
  });
}

test('a WebGL2 context that the page restores itself is taken up', async ({ open }) => {
  const drivers = await open<typeof Drivers>('drivers');
  expect(await drivers.restoreFromOutside()).toEqual(PIXEL);
});

test('draws with their own buffer and texture cost three calls each, and none once WebGPU replays them', async ({
  open,
}) => {
  const drivers = await open<typeof Drivers>('drivers');
  const draws = 500;
  const overhead = 30;
  const [webgl2, webgpu] = [await drivers.countCalls('webgl2', draws), await drivers.countCalls('webgpu', draws)];
  expect(webgl2[4]).toBeGreaterThan(draws);
  expect(webgl2[4]).toBeLessThan(3 * draws + overhead);
  expect(webgpu[1]).toBeGreaterThan(draws);
  expect(webgpu[1]).toBeLessThan(3 * draws + overhead);
  expect(webgpu[4]).toBeLessThan(overhead);
});
