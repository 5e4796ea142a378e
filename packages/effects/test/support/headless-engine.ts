import { Engine } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { onTestFinished } from 'vitest';

/** An engine on the headless driver. `draw` returns the record of a frame in which all is ready. */
export async function createEngine(capabilities = {}) {
  const factory = headless({ capabilities });
  const engine = await Engine.create({ canvas: headlessCanvas(64, 64), drivers: [factory] });
  onTestFinished(() => engine.dispose());
  const errors: Error[] = [];
  engine.on('error', (error) => errors.push(error));
  const draw = async (seconds = 0) => {
    await engine.ready().catch(() => {});
    engine.renderFrame(seconds);
    return factory.driver.lastFrame;
  };
  return { engine, factory, errors, draw };
}

/** The capabilities of a device that cannot draw to floats. */
export async function withoutFloatTargets() {
  const formats = Object.entries((await createEngine()).engine.capabilities.formats);
  const limited = formats.map(([name, support]) => [
    name,
    /^r.*float/.test(name) ? { ...support, renderable: false } : support,
  ]);
  return { formats: Object.fromEntries(limited) };
}
