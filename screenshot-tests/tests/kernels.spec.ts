import type * as Frames from '../pages/kernel-frames.js';
import type * as Kernels from '../pages/kernels.js';
import { NATIVE_KERNELS, PORTABLE_KERNELS, type WrittenKernel } from '../support/kernels/written-kernels.js';
import { backends, expect, test } from '../support/test.js';

const wordsOf = ({ buffer }: { buffer: ArrayBufferLike }) => new Uint32Array(buffer);

/** Floats travel as their bits, which keeps each NaN as it is. */
function jobOf({ steps, buffers, uniforms, textures }: WrittenKernel) {
  return {
    steps,
    uniforms,
    textures,
    buffers: Object.fromEntries(Object.entries(buffers).map(([name, data]) => [name, wordsOf(data)])),
  };
}

function expectedOf({ buffers, evaluate }: WrittenKernel) {
  const copies = Object.fromEntries(Object.entries(buffers).map(([name, data]) => [name, data.slice()]));
  evaluate(copies);
  return Object.fromEntries(Object.entries(copies).map(([name, data]) => [name, wordsOf(data)]));
}

for (const backend of backends) {
  test(`${backend} runs written kernels as plain JavaScript does, or names what it cannot run`, async ({ open }) => {
    const page = await open<typeof Kernels>('kernels');
    const kernels: (WrittenKernel & { refusal?: RegExp })[] = [...PORTABLE_KERNELS, ...NATIVE_KERNELS];
    const outcomes = await page.runJobs(backend, kernels.map(jobOf));
    for (const [index, kernel] of kernels.entries()) {
      const { refusal, name } = kernel;
      const refused = refusal && backend === 'webgl2';
      const expected = refused
        ? { error: expect.stringMatching(refusal) }
        : { words: expectedOf(kernel), portable: !refusal };
      expect.soft(outcomes[index], name).toEqual(expected);
    }
  });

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
