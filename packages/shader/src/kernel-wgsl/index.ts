import type { KernelProgram } from '../kernel/program.js';
import { KernelWriter } from './kernel-writer.js';

/**
 * Prints a kernel as a WGSL module with the entry point `main`. Resource `i` is binding `2 * i` of group 0, a float
 * sampler's own sampler is `2 * i + 1`, and the block of loose uniforms counts as one more resource. An image that is
 * only loaded is a sampled texture.
 */
export function emitKernelWgsl(program: KernelProgram): string {
  return new KernelWriter(program).write();
}
