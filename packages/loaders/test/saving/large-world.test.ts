import { Node, PointLight } from '@engine/core';
import { ParticleEmitter } from '@engine/effects';
import { expect, test } from 'vitest';
import { roundTrip } from './support.js';

test('places far from the origin are saved to the last digit', async () => {
  const place = [-3_694_527.1828, 4_142_135.6237, 3_183_098.8618];
  const emitter = new ParticleEmitter('sparks').setLocalTranslation(place);
  const scene = new Node()
    .attachChild(emitter)
    .addLight(new PointLight({ position: place }))
    .rotate(0.1, 0.2, 0.3);
  emitter.emitParticles(2);
  const { loaded } = await roundTrip(scene);
  const [copy] = loaded.children;
  expect(copy.worldTranslation).toEqual(emitter.worldTranslation);
  expect(loaded.localLights[0].position).toEqual(place);
  expect(copy.getParticles()[0].position).toEqual(emitter.worldTranslation);
});
