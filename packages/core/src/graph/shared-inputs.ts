import type { Device } from '../gpu/device.js';

type Inputs = typeof import('./inputs/index.js');

let inputs: Inputs | undefined;
const loads = /* @__PURE__ */ new WeakMap<Device, Promise<void>>();

/** The code that makes normals, motion vectors and the like, if it has arrived. */
export function loadedInputs(): Inputs | undefined {
  return inputs;
}

/** Fetches that code, which a page whose passes read no such input never does. A failure is reported once a device. */
export function loadInputs(device: Device): void {
  if (inputs || loads.has(device)) return;
  const load = import('./inputs/index.js').then((module) => {
    inputs = module;
  });
  loads.set(device, load);
  device.await(load);
}
