// The device's side of a kernel, on which `@engine/compute` is built.
export { nearestName } from '../base/near-name.js';
export { type KernelInput, KernelRunner } from './kernel-runner.js';
