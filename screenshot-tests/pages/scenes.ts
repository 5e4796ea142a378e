import type { Backend } from '@engine/testing/playwright';
import { type Capture, captureScene, type ScreenshotScene } from '@engine/testing/screenshot';
import { driverFor } from '../support/drivers.js';

export async function capture(url: string, backend: Backend): Promise<Capture> {
  return captureOwn((await import(/* @vite-ignore */ url)).default, backend);
}

export async function captureOwn(scene: ScreenshotScene, backend: Backend): Promise<Capture> {
  const warnings: string[] = [];
  const setup = (engine) => {
    engine.on('warning', (message) => warnings.push(`The engine warned: ${message}`));
    return scene.setup(engine);
  };
  const captured = await captureScene({ ...scene, setup }, driverFor(backend));
  // Our own scenes are sound, so a warning is a false alarm.
  return { ...captured, errors: [...captured.errors, ...warnings] };
}
