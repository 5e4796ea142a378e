// A viewport with nothing but a scene is drawn without a graph, so the code that runs one is not in every page.
import type { Device } from '../gpu/device.js';
import type { GraphRunner } from './graph-runner.js';

let Runner: typeof GraphRunner | undefined;
const loads = /* @__PURE__ */ new WeakSet<Device>();

/** Undefined until it is provided or has arrived. */
export function loadedGraphRunner(): typeof GraphRunner | undefined {
  return Runner;
}

/**
 * For code that is sure to need a graph, such as an effect. It imports the runner itself, so that nothing waits for a
 * fetch.
 */
export function provideGraphRunner(runner: typeof GraphRunner): void {
  Runner = runner;
}

/** A failure is reported once a device. */
export function loadGraphRunner(device: Device): void {
  if (loads.has(device)) return;
  loads.add(device);
  device.await(import('./graph-runner.js').then(({ GraphRunner }) => provideGraphRunner(GraphRunner)));
}
