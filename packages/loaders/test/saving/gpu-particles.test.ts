import { Engine } from '@engine/core';
import { ParticleEmitter } from '@engine/effects';
import { headless, headlessCanvas } from '@engine/testing';
import { expect, onTestFinished, test } from 'vitest';
import { roundTrip } from './support.js';

test('an emitter on the GPU comes back on the CPU, with its settings and one warning', async () => {
  const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [headless()] });
  onTestFinished(() => engine.dispose());
  const emitter = new ParticleEmitter('sparks', { numParticles: 5000 });
  await emitter.useGpu(engine, { sorted: true });
  emitter.emitAllParticles();
  const { loaded, warnings } = await roundTrip(emitter);
  expect([loaded.numParticles, loaded.gpu, loaded.numVisibleParticles]).toEqual([5000, null, 0]);
  expect(warnings).toEqual([expect.stringContaining('Call useGpu again')]);
});
