import { launchOptions } from '@engine/testing/playwright';
import type * as Drivers from '../pages/drivers.js';
import { expect, test } from '../support/test.js';

// Without Vulkan, Chromium gives a WebGPU device and loses it as soon as it draws to a canvas.
const options = launchOptions();
test.use({ launchOptions: { ...options, args: options.args?.filter((flag) => !/vulkan/i.test(flag)) } });

test('a WebGPU that is broken or absent leaves the canvas to WebGL2', async ({ open, page, problems }) => {
  test.skip(process.platform !== 'linux', 'Only on Linux does WebGPU need Vulkan to reach a canvas.');
  const drivers = await open<typeof Drivers>('drivers');
  const expectFallback = async (reason: RegExp) =>
    expect(await drivers.firstThatWorks(['webgpu', 'webgl2'])).toEqual({
      failures: [expect.stringMatching(reason)],
      pixel: [1, 2, 3, 255],
    });

  await expectFallback(/failed as soon as it drew to a canvas/);
  await problems.take();
  await page.evaluate('navigator.gpu.requestAdapter = async () => null');
  await expectFallback(/offers no WebGPU adapter/);
  await page.evaluate('delete Navigator.prototype.gpu');
  await expectFallback(/has no WebGPU/);
});
