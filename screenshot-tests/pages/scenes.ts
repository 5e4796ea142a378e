import type { Backend } from '@engine/testing/playwright';
import { type Capture, captureScene } from '@engine/testing/screenshot';
import { driverFor } from '../support/drivers.js';

export async function capture(url: string, backend: Backend): Promise<Capture> {
  const { default: scene } = await import(/* @vite-ignore */ url);
  return captureScene(scene, driverFor(backend));
}
