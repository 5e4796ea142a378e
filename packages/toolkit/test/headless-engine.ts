import { Engine } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { onTestFinished } from 'vitest';

export async function createEngine(canvas = headlessCanvas(320, 240)) {
  const factory = headless();
  const engine = await Engine.create({ canvas, drivers: [factory] });
  const errors: Error[] = [];
  engine.on('error', (error) => errors.push(error));
  onTestFinished(() => engine.dispose());
  const draw = async (seconds = 0) => {
    engine.renderFrame(seconds);
    await engine.ready();
    engine.renderFrame(0);
  };
  return { engine, factory, errors, draw };
}
