import { Box, CollisionResults, InvalidArgumentError, Mesh, Node, Ray } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import {
  EmitterBoxShape,
  EmitterMeshFaceShape,
  EmitterMeshVertexShape,
  EmitterSphereShape,
  ParticleEmitter,
  RadialParticleInfluencer,
} from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

const near = (values) => values.map((value) => expect.closeTo(value, 3));
const step = (emitter, seconds, steps = 1) => {
  for (let i = 0; i < steps; i++) emitter.controls[0].update(seconds / steps);
  return emitter.getParticles();
};
const burst = (options, count = 4000) => {
  const emitter = new ParticleEmitter('burst', { seed: 1, numParticles: count, particlesPerSec: 0, ...options });
  emitter.emitAllParticles();
  return emitter;
};
const share = (emitter, fits) => emitter.getParticles().filter(fits).length / emitter.numVisibleParticles;

test('particles fly on exact parabolas and are born evenly, whatever the frame rate', () => {
  for (const steps of [1, 7, 120]) {
    const settings = { particlesPerSec: 10, initialVelocity: [2, 5, 0], velocityVariation: 0, gravity: [0, 9.8, 0] };
    const particles = step(new ParticleEmitter('fountain', settings), 2.05, steps);
    const ages = Array.from({ length: 20 }, (_, i) => 1.95 - i / 10);
    expect(particles.map(({ position }) => position)).toEqual(ages.map((t) => near([2 * t, 5 * t - 4.9 * t * t, 0])));
  }
});

test('lives lie between their limits, and the emitter never overfills, even after a long pause', () => {
  const emitter = burst({ lowLife: 1, highLife: 3 });
  expect(step(emitter, 0.99)).toHaveLength(4000);
  expect(step(emitter, 1.01).length / 4000).toBeCloseTo(0.5, 1.3);
  expect(step(emitter, 1)).toHaveLength(0);
  emitter.particlesPerSec = 1e9;
  expect(step(emitter, 1e6)).toHaveLength(4000);
  emitter.numParticles = 10;
  emitter.enabled = false;
  expect(emitter.getParticles()).toHaveLength(10);
  expect(step(emitter, 100)).toHaveLength(10);
});

test('shapes are filled evenly', () => {
  const ball = burst({ shape: new EmitterSphereShape([5, 0, 0], 2) });
  expect(share(ball, ({ position }) => vec3.distance(position, [5, 0, 0]) <= 2.0001)).toBe(1);
  expect(share(ball, ({ position }) => vec3.distance(position, [5, 0, 0]) < 1)).toBeCloseTo(1 / 8, 1.4);
  // The cap above half the radius.
  expect(share(ball, ({ position }) => position[1] > 1)).toBeCloseTo(5 / 32, 1.4);
  const box = burst({ shape: new EmitterBoxShape([1, 0, 0], [5, 2, 0]) });
  expect(share(box, ({ position: [x, y] }) => x < 2 && y < 1)).toBeCloseTo(1 / 8, 1.4);
  const faces = burst({ shape: new EmitterMeshFaceShape(new Box(2, 1, 1)) });
  expect(share(faces, ({ position: [x] }) => Math.abs(x) > 1.9999)).toBeCloseTo(8 / 40, 1.4);
  expect(share(faces, ({ position: [x] }) => Math.abs(x) < 0.5)).toBeCloseTo(8 / 40, 1.4);
  const corners = burst({ shape: new EmitterMeshVertexShape(new Box(1, 1, 1)) });
  expect(new Set(corners.getParticles().map(({ position }) => `${position}`)).size).toBe(8);
});

test('a radial influencer sends particles away from its origin', () => {
  const particleInfluencer = new RadialParticleInfluencer({
    radialVelocity: 3,
    horizontal: true,
    velocityVariation: 0,
  });
  const emitter = burst({ particleInfluencer, shape: new EmitterSphereShape([0, 0, 0], 1) }, 20);
  for (const { position, velocity } of emitter.getParticles()) {
    const [x, , z] = position;
    expect(velocity).toEqual(near([(3 * x) / Math.hypot(x, z), 0, (3 * z) / Math.hypot(x, z)]));
  }
});

test('particles in world space stay along the path, and local ones go with the emitter', () => {
  for (const inWorldSpace of [true, false]) {
    const settings = {
      inWorldSpace,
      particlesPerSec: 4,
      gravity: [0, 0, 0],
      initialVelocity: [1, 0, 0],
      velocityVariation: 0,
    };
    const emitter = new ParticleEmitter('trail', { ...settings, startSize: 0, endSize: 0 });
    const carrier = new Node()
      .attachChild(emitter)
      .rotate(0, 0, Math.PI / 2)
      .scale(2);
    step(emitter, 0);
    carrier.move(0, 0, 8);
    const ages = [0.75, 0.5, 0.25, 0];
    const expected = ages.map((age) => near(inWorldSpace ? [0, age, 8 * (1 - age)] : [age, 0, 0]));
    expect(step(emitter, 1).map(({ position }) => position)).toEqual(expected);
    expect(emitter.worldBound.getMin()).toEqual(near(inWorldSpace ? [0, 0, 2] : [0, 0, 8]));
    expect(emitter.worldBound.getMax()).toEqual(near(inWorldSpace ? [0, 0.75, 8] : [0, 1.5, 8]));
  }
});

test('a seed repeats the particles, in a clone too', () => {
  const settings = { seed: 5, initialVelocity: [0, 1, 0], randomAngle: true, rotateSpeed: 2, numParticles: 30 };
  const emitter = new ParticleEmitter('original', settings);
  const clone = emitter.clone();
  expect(clone.controls).toHaveLength(1);
  expect(clone.particleInfluencer).not.toBe(emitter.particleInfluencer);
  expect(step(clone, 1)).toEqual(step(emitter, 1));
  expect(step(new ParticleEmitter('other', { ...settings, seed: 6 }), 1)).not.toEqual(emitter.getParticles());
});

test('an emitter is one draw, uploads only its living particles, and is not picked', async () => {
  const { engine, draw, errors } = await createEngine();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
  const emitter = new ParticleEmitter('smoke', { material, numParticles: 50_000, particlesPerSec: 1000 });
  engine.rootNode.attachChild(emitter);
  expect((await draw()).draws).toEqual([]);
  await draw(0.5);
  expect((await draw(0.5)).draws).toMatchObject([{ count: 6, instances: 1000 }]);
  expect(engine.stats.uploadedBytes).toBeLessThan(1000 * 60);
  expect(engine.rootNode.collideWith(new Ray([0, 0, 5], [0, 0, -1]), new CollisionResults())).toBe(0);
  emitter.killAllParticles();
  expect((await draw()).draws).toEqual([]);
  expect(errors).toEqual([]);
});

test('bad settings are named errors', () => {
  for (const [options, message] of [
    [{ numParticles: 0 }, /numParticles of the emitter "fire"/],
    [{ lowLife: -1 }, /lowLife/],
    [{ gravity: [0, Number.NaN, 0] }, /gravity/],
    [{ startColor: [1, 1] }, /4 finite numbers/],
    [{ imagesX: 1.5 }, /whole number/],
    [{ shape: {} }, /getRandomPoint/],
    [{ colour: 1 }, /no option "colour"/],
  ]) {
    expect(() => new ParticleEmitter('fire', options)).toThrow(message);
  }
  expect(() => new EmitterSphereShape([0, 0, 0], -1)).toThrow(InvalidArgumentError);
  expect(() => new EmitterMeshFaceShape(new Mesh())).toThrow(/positions/);
});

test('an influencer that throws costs new particles, and the living ones fly on', async () => {
  const { engine, errors, draw } = await createEngine();
  const emitter = burst(
    { particlesPerSec: 10, initialVelocity: [0, 1, 0], velocityVariation: 0, gravity: [0, 0, 0] },
    1,
  );
  emitter.numParticles = 10;
  emitter.particleInfluencer = {
    getVelocity() {
      throw new Error('mine');
    },
  };
  engine.rootNode.attachChild(emitter);
  await draw();
  engine.renderFrame(0.5);
  expect(errors.map(({ message }) => message)).toEqual(['mine']);
  expect([emitter.numVisibleParticles, emitter.worldBound.center[1]]).toEqual(near([1, 0.5]));
});
