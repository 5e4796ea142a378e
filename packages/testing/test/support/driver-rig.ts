// The conformance suite's shorthand, for the drivers' unit tests.
import { onTestFinished, vi } from 'vitest';
import { Rig } from '../../src/conformance/rig.js';

export { DEFAULT_STATE, prepareDraw } from '../../src/conformance/draw.js';
export { regionOf } from '../../src/conformance/rig.js';
export { DEFAULT_LAYOUT } from '../../src/conformance/shapes.js';
export { seededRandom, times } from '../../src/conformance/values.js';
export { CallLog } from './call-log.js';

export const SAMPLING = `
  uniform sampler2D picture;
  layout(std140) uniform Tint { vec4 factor; };
  out vec4 result;
  void main() { result = factor * texture(picture, vec2(0.5)); }`;

export function stubGlobals(globals: object) {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  onTestFinished(() => void vi.unstubAllGlobals());
}

/** Starts a driver on a new `OffscreenCanvas`, which the caller has stubbed. */
export async function startRig(factory) {
  const rig = await Rig.create(factory, {});
  onTestFinished(() => rig.driver.dispose());
  return rig;
}

/** Whether a promise is still open after a few turns of the event loop. */
export async function isPending(promise: Promise<unknown>) {
  let pending = true;
  Promise.allSettled([promise]).then(() => {
    pending = false;
  });
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve));
  return pending;
}
