export { Kernel, type KernelValue } from './kernel.js';
export { KernelPass, type KernelPassOptions } from './kernel-pass.js';
export type { KernelOptions, KernelText } from './load-program.js';
export * from './primitives/index.js';
