// The device's side of a kernel, which `@engine/compute` stands on.
export { nearestName } from '../base/near-name.js';
export { type KernelInput, KernelRunner } from './kernel-runner.js';
