// The headless driver runs no kernel. What they compute is checked in screenshot-tests/tests/gpu-particles.spec.ts.
import { BoundingBox, InvalidArgumentError, Material, MaterialDef } from '@engine/core';
import { expect, test } from 'vitest';
import { ParticleEmitter } from '../src/index.js';
import { Ring } from '../src/particles/gpu/ring.js';
import { createEngine } from './support/headless-engine.js';

async function start(options = {}, gpuOptions = {}, capabilities = {}) {
  const headless = await createEngine(capabilities);
  const material = await headless.engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
  const emitter = new ParticleEmitter('sparks', { material, lowLife: 1, highLife: 1, ...options });
  await emitter.useGpu(headless.engine, gpuOptions);
  headless.engine.rootNode.attachChild(emitter);
  return { ...headless, emitter };
}

test('a frame sends the device as much for a million particles as for a hundred', async () => {
  const costs = [];
  for (const numParticles of [100, 1_000_000]) {
    const { engine, draw, emitter, errors } = await start(
      { numParticles, particlesPerSec: numParticles },
      { collision: {} },
    );
    for (let frame = 0; frame < 5; frame++) await draw(0.25);
    const { dispatches } = await draw(0.25);
    expect([emitter.mesh.instanceCount, errors]).toEqual([numParticles, []]);
    costs.push([dispatches.length, engine.stats.uploadedBytes]);
  }
  expect(costs[1]).toEqual(costs[0]);
  expect(costs[0][0]).toBe(2);
  expect(costs[0][1]).toBeLessThan(1024);
});

test('an emitter whose particles have died, or that is paused, dispatches nothing', async () => {
  const { draw, emitter } = await start({ particlesPerSec: 0 }, { collision: {} });
  emitter.emitParticles(30);
  await draw(0.5);
  emitter.enabled = false;
  expect([(await draw(5)).dispatches, emitter.numVisibleParticles]).toEqual([[], 30]);
  emitter.enabled = true;
  await draw(0.6);
  expect([(await draw(0.1)).dispatches, emitter.numVisibleParticles]).toEqual([[], 0]);
});

test('the viewport keeps the collision pass only while the emitter is in a scene', async () => {
  const { engine, draw, emitter } = await start({}, { collision: {} });
  const passes = async () => (await draw(0.1)) && engine.viewPort.graph.groups.length;
  expect(await passes()).toBe(1);
  emitter.removeFromParent();
  expect(await passes()).toBe(0);
  engine.rootNode.attachChild(emitter);
  expect(await passes()).toBe(1);
  emitter.gpu.collision = null;
  expect(await passes()).toBe(0);
});

test('a clone runs on the GPU with buffers of its own, and useCpu goes back', async () => {
  const forces = [{ type: 'drag', strength: 2 }];
  const { engine, draw, emitter, errors } = await start({}, { forces, sorted: true }, { nativeCompute: true });
  const clone = emitter.clone();
  engine.rootNode.attachChild(clone);
  await draw(0.5);
  expect([clone.gpu.forces, clone.gpu.sorted, clone.numVisibleParticles]).toEqual([forces, true, 10]);
  expect(clone.controls).toHaveLength(emitter.controls.length);
  const { positions } = emitter.gpu;
  for (const each of [emitter, clone]) {
    expect(each.gpu.positions.disposed).toBe(false);
    each.useCpu();
  }
  expect([(await draw(0.5)).dispatches, positions.disposed, emitter.gpu, errors]).toEqual([[], true, null, []]);
  expect([emitter.getParticles().length, emitter.mesh.hasAttribute('Center')]).toEqual([10, true]);
});

test('bad settings are named, and change nothing', async () => {
  const { engine, emitter } = await start();
  const { gpu } = emitter;
  const assign = (settings) => () => Object.assign(gpu, settings);
  expect(assign({ forces: [{ type: 'wind', strength: 1 }] })).toThrow(/attractor, vortex, turbulence, drag/);
  expect(assign({ forces: [{ type: 'attractor', strength: 1 }] })).toThrow(/position must be 3 finite numbers/);
  expect(assign({ forces: [{ type: 'drag', strength: 1, radius: 2 }] })).toThrow(/no setting "radius"/);
  expect(assign({ forces: Array(9).fill({ type: 'drag', strength: 1 }) })).toThrow(/8 at most/);
  expect(assign({ collision: { bounce: 2 } })).toThrow(/bounce/);
  await expect(emitter.useGpu({})).rejects.toThrow(InvalidArgumentError);
  await expect(emitter.useGpu(engine, { sort: true })).rejects.toThrow(/no option "sort"/);
  emitter.material = new Material(
    MaterialDef.define({ name: 'Own', vertex: 'void main() {}', fragment: 'void main() {}' }),
  );
  await expect(emitter.useGpu(engine)).rejects.toThrow(/needs the parameter ParticlePositions/);
  expect(emitter.gpu).toBe(gpu);
  expect([gpu.forces, gpu.collision]).toEqual([[], null]);
});

test('the ring covers every living particle and its flight, and little more', () => {
  const ring = new Ring(500);
  const box = new BoundingBox();
  let living = [];
  for (let frame = 0, slot = 0; frame < 600; frame++) {
    const life = frame < 200 ? 2 : 0.5;
    const births = frame < 500 ? frame % 4 : 0;
    ring.advance(0.01, 3, 0);
    for (const particle of living) particle.age += 0.01;
    living = living.filter(({ age, life }) => age < life - 1e-9);
    if (births > 0) ring.add(births, life, [frame / 100, 0, 0], 0, 2);
    for (let i = 0; i < births; i++) living.push({ slot: slot++ % 500, age: 0, life, x: frame / 100 });
    ring.enclose(box, 1e-4);
    const isCovered = ({ slot, age, x }) =>
      (slot - ring.first + 500) % 500 < ring.count && box.contains([x + 2 * age + 1.5 * age ** 2, 0, 0]);
    expect(living.every(isCovered)).toBe(true);
    if (frame < 200 || frame > 410) expect(ring.count).toBeLessThanOrEqual(living.length + 10);
  }
  expect(ring.count).toBe(0);
});
