import type * as Frames from '../pages/kernel-frames.js';
import type * as Kernels from '../pages/kernels.js';
import { expectKernels } from '../support/kernels/expect-kernels.js';
import { randomKernel } from '../support/kernels/random-kernel.js';
import { WRITTEN_KERNELS } from '../support/kernels/written-kernels.js';
import { backends, expect, test } from '../support/test.js';

const FIRST_SEED = Number(process.env.ENGINE_FIRST_SEED ?? 1);
const RANDOM_KERNELS = Number(process.env.ENGINE_PROGRAMS ?? 20);
const KERNELS_IN_TEST = 20;

for (const backend of backends) {
  test(`${backend} runs written kernels as plain JavaScript does, on a minimal device`, async ({ open }) => {
    const page = await open<typeof Kernels>('kernels');
    await page.imitateMinimalDevice();
    await expectKernels(page.runJobs, backend, WRITTEN_KERNELS);
  });

  for (let first = FIRST_SEED; first < FIRST_SEED + RANDOM_KERNELS; first += KERNELS_IN_TEST) {
    test(`${backend} runs random kernels as plain JavaScript does, from seed ${first}`, { tag: '@long' }, async ({
      open,
    }) => {
      test.slow();
      const page = await open<typeof Kernels>('kernels');
      await expectKernels(
        page.runJobs,
        backend,
        Array.from({ length: KERNELS_IN_TEST }, (_, index) => randomKernel(first + index)),
      );
    });
  }

  test(`${backend} draws what kernels wrote, keeps the order of writes, and runs kernels as passes`, async ({
    open,
  }) => {
    const page = await open<typeof Frames>('kernel-frames');
    const [black, early, late] = [
      [0, 0, 0],
      [255, 0, 102],
      [255, 255, 153],
    ];
    expect.soft(await page.drawResults(backend)).toEqual({
      first: [early, black, early, black],
      second: [black, late, black, late],
      uploadedBytes: 0,
      indirect:
        backend === 'webgpu' ? [black, late, black, black] : 'DeviceLimitError: This device has no indirect draws.',
    });
    // The wall is 5 away, and covers the right half. The rehearsals of ready() must not have dispatched.
    expect.soft(await page.runInGraph(backend)).toEqual([255, 255, 50, 50]);
    expect.soft(await page.writeFromBothSides(backend)).toEqual({
      before: [1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3],
      after: [2, 4, 6, 1, 2, 6, 2, 4, 6, 2, 2, 6],
      onCpu: Array(12).fill(0),
      afterLoss: [42, 4, 6, 2, 4, 6, 2, 4, 6, 2, 4, 6],
    });
  });
}

test('WebGPU names the barrier that only some invocations reach', async ({ open }) => {
  const page = await open<typeof Kernels>('kernels');
  const source = 'layout(local_size_x = 8) in;\nvoid main() { if (gl_LocalInvocationID.x > 3u) return;\nbarrier(); }';
  expect(await page.runJobs('webgpu', [{ steps: [{ source, groups: [1] }], buffers: {} }])).toEqual([
    { error: expect.stringMatching(/^ShaderError: kernel:3:1: every invocation of a work group must reach/) },
  ]);
});
