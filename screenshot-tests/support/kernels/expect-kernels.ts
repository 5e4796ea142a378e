import { type Backend, expect } from '../test.js';
import type { KernelJob, KernelOutcome } from './job.js';
import type { WrittenKernel } from './written-kernels.js';

type Run = (backend: Backend, jobs: KernelJob[]) => Promise<KernelOutcome[]>;

/** Floats travel as their bits, which keeps each NaN as it is. */
const wordsOf = (buffers: WrittenKernel['buffers']) =>
  Object.fromEntries(Object.entries(buffers).map(([name, { buffer }]) => [name, [...new Uint32Array(buffer)]]));

function jobOf({ steps, buffers, uniforms, textures = {} }: WrittenKernel): KernelJob {
  const plain = Object.entries(textures).map(([name, texture]) => [
    name,
    { ...texture, data: texture.data && [...texture.data] },
  ]);
  return { steps, uniforms, buffers: wordsOf(buffers), textures: Object.fromEntries(plain) };
}

/** Runs kernels in a page, and expects every word to be what plain JavaScript gives, or else the kernel's `refusal`. */
export async function expectKernels(run: Run, backend: Backend, kernels: readonly WrittenKernel[]): Promise<void> {
  const outcomes = await run(backend, kernels.map(jobOf));
  for (const [index, { name, refusal, buffers, evaluate }] of kernels.entries()) {
    const copies = Object.fromEntries(Object.entries(buffers).map(([key, data]) => [key, data.slice()]));
    evaluate(copies);
    const expected =
      refusal && backend === 'webgl2'
        ? { error: expect.stringMatching(refusal) }
        : { words: wordsOf(copies), portable: !refusal };
    expect.soft(outcomes[index], name).toEqual(expected);
  }
}
