// What Firefox's WebGPU was seen to do, acted out in Chromium.
import type * as Conformance from '../pages/conformance.js';
import type * as Engine from '../pages/engine.js';
import { expect, test } from '../support/test.js';

test('a video frame arrives where WebGPU refuses it as a source', async ({ open, page }) => {
  await page.addInitScript(() => {
    const copy = GPUQueue.prototype.copyExternalImageToTexture;
    GPUQueue.prototype.copyExternalImageToTexture = function (from, to, size) {
      if (!(from.source instanceof VideoFrame)) return copy.call(this, from, to, size);
      document.title = 'refused';
      throw new TypeError("'source' could not be converted");
    };
  });
  const outcomes = await (await open<typeof Conformance>('conformance')).runTopic('webgpu', 'images');
  expect(outcomes.filter(({ failure }) => failure)).toEqual([]);
  await expect(page).toHaveTitle('refused');
});

test('a loss is recovered quietly where its symptoms come long before its announcement', async ({
  open,
  page,
  problems,
}) => {
  await page.addInitScript(() => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (descriptor) {
      const device = await requestDevice.call(this, descriptor);
      const value = device.lost.then((info) => {
        const error = new GPUValidationError("Buffer with '' label is invalid");
        device.dispatchEvent(new GPUUncapturedErrorEvent('uncapturederror', { error }));
        return new Promise((resolve) => setTimeout(resolve, 300, info));
      });
      return Object.defineProperty(device, 'lost', { value });
    };
    const { mapAsync } = GPUBuffer.prototype;
    GPUBuffer.prototype.mapAsync = function (mode) {
      return mapAsync
        .call(this, mode)
        .catch(() => Promise.reject(new DOMException('Invalid buffer', 'OperationError')));
    };
  });
  const texel = [9, 99, 199, 255];
  expect(await (await open<typeof Engine>('engine')).loseAndRestore('webgpu')).toEqual({
    before: texel,
    during: texel,
    after: texel,
    events: ['lost', 'restored'],
  });
  expect(await problems.take()).toEqual(["WebGPU: Buffer with '' label is invalid"]);
});
