// Emitters on the GPU, beside the same on the CPU and beside closed formulas.
import { Box, Engine, Geometry, type Material, Mesh, Texture2D } from '@engine/core';
import {
  EmitterBoxShape,
  EmitterMeshFaceShape,
  EmitterMeshVertexShape,
  EmitterPointShape,
  EmitterSphereShape,
  type GpuParticleOptions,
  ParticleEmitter,
  type ParticleEmitterOptions,
  RadialParticleInfluencer,
} from '@engine/effects';
import type { Backend } from '@engine/testing/playwright';
import { vec3 } from 'gl-matrix';
import { driverFor } from '../support/drivers.js';
import { loseDevice } from '../support/lose-device.js';

export { imitateMinimalDevice } from '@engine/testing';

const SIZE = 48;
const STILL = { gravity: [0, 0, 0], velocityVariation: 0, particlesPerSec: 0, lowLife: 9, highLife: 9, seed: 1 };

let engine: Engine;
let material: Material;

export async function start(backend: Backend): Promise<void> {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1, gammaCorrection: false });
  material = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
  const data = Uint8Array.from({ length: 4 * 4 * 4 }, (_, i) => (i % 4 === 3 ? 255 : (i * 53) % 256));
  material.set('Texture', new Texture2D({ width: 4, height: 4, data })).additionalRenderState.set({ blend: 'Alpha' });
  engine.camera.setLocation(0, 0, 10);
}

async function add(options: ParticleEmitterOptions, gpu?: GpuParticleOptions): Promise<ParticleEmitter> {
  const emitter = new ParticleEmitter('emitter', { ...STILL, ...options });
  if (gpu) await emitter.useGpu(engine, gpu);
  engine.rootNode.attachChild(emitter);
  return emitter;
}

async function run(frames: number, seconds: number, each = (): unknown => 0): Promise<void> {
  await engine.ready();
  for (let frame = 0; frame < frames; frame++) {
    each();
    engine.renderFrame(seconds);
  }
}

/** Takes the emitter out of the scene. Throws if a particle is outside its bound. */
async function finish(emitter: ParticleEmitter) {
  const particles = (await emitter.gpu?.readParticles()) ?? emitter.getParticles();
  const bound = emitter.inWorldSpace ? emitter.worldBound : emitter.modelBound;
  emitter.removeFromParent();
  emitter.useCpu();
  const stray = particles.find(({ position }) => !bound.intersects(position));
  if (stray) throw new Error(`${stray.position} is outside the bound.`);
  return particles;
}

const largestGap = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  a.length === b.length ? Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i]))) : Infinity;

/** Settings that leave nothing to chance, on an emitter that moves and turns. The ring of 16 slots goes round twice. */
export async function compareFlights() {
  const look = { material, startSize: 0.3, endSize: 0.8, startColor: [1, 0.5, 1, 1], endColor: [0, 1, 1, 0.4] };
  const flight = {
    particlesPerSec: 17,
    lowLife: 0.8,
    highLife: 0.8,
    numParticles: 16,
    initialVelocity: [1, 5, 0],
    gravity: [0, 6, 1],
  };
  const variants = [
    { imagesX: 2, imagesY: 2 },
    { inWorldSpace: false, faceNormal: [1, 0, 1] },
    { facingVelocity: true },
  ];
  const results = [];
  for (const variant of variants) {
    const sides = [];
    for (const gpu of [undefined, {}]) {
      const emitter = await add({ ...look, ...flight, ...variant, shape: new EmitterPointShape([0.2, 0, 0]) }, gpu);
      emitter.move(-2, -1, 0).setLocalScale(1.5);
      await run(13, 0.15, () => emitter.move(0.3, 0, 0).rotate(0, 0, 0.05));
      const { data } = await engine.readPixels();
      const numbers = (await finish(emitter)).flatMap(({ position, velocity, age }) => [...position, ...velocity, age]);
      sides.push({ data, numbers });
    }
    const [cpu, gpu] = sides;
    results.push({
      count: gpu.numbers.length / 7,
      gap: largestGap(cpu.numbers, gpu.numbers),
      lit: gpu.data.filter((value, i) => i % 4 === 1 && value > 10).length,
      colorGap: largestGap(cpu.data, gpu.data),
    });
  }
  return results;
}

/** For each way to be born, how far apart the two sides' means and deviations are. */
export async function compareBirths(): Promise<Record<string, number>> {
  const mesh = new Mesh().setBuffer('Position', 3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 0, 1, 0, 2, 1]);
  const ball = new EmitterSphereShape([1, 0, 0], 1);
  const cases: Record<string, ParticleEmitterOptions> = {
    ball: { shape: ball, initialVelocity: [0, 2, 0], velocityVariation: 0.4, lowLife: 1, highLife: 3 },
    box: {
      shape: new EmitterBoxShape([0, -1, 0], [1, 1, 2]),
      particleInfluencer: new RadialParticleInfluencer({ radialVelocity: 2, origin: [0, 0, 1], horizontal: true }),
    },
    vertices: { shape: new EmitterMeshVertexShape(mesh) },
    faces: { shape: new EmitterMeshFaceShape(mesh) },
    ownShape: {
      shape: { getRandomPoint: (out, random) => vec3.set(out, random() ** 2, 1, 0) },
      initialVelocity: [1, 0, 0],
    },
    ownInfluencer: { shape: ball, particleInfluencer: { getVelocity: (out, position) => vec3.negate(out, position) } },
  };
  const gaps: Record<string, number> = {};
  for (const [name, options] of Object.entries(cases)) {
    const sides = [];
    for (const gpu of [undefined, {}]) {
      const emitter = await add({ ...options, numParticles: 10_001 }, gpu);
      emitter.emitAllParticles();
      const rows = (await finish(emitter)).map(({ position, velocity, life }) => [...position, ...velocity, life]);
      const meanOf = (of: (row: number[]) => number): number =>
        rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
      const means = rows[0].map((_, i) => meanOf((row) => row[i]));
      sides.push([rows.length, ...means, ...means.map((mean, i) => Math.sqrt(meanOf((row) => (row[i] - mean) ** 2)))]);
    }
    gaps[name] = largestGap(sides[0], sides[1]);
  }
  return gaps;
}

/** The velocity, after half a second in two steps, of a particle that starts at rest at (100, 0, 0). */
export async function feelForces(forces: GpuParticleOptions['forces']): Promise<number[]> {
  const emitter = await add({ shape: new EmitterPointShape([100, 0, 0]), numParticles: 1 }, { forces });
  emitter.emitParticles(1);
  await run(2, 0.25);
  return [...(await finish(emitter))[0].velocity];
}

/** How many live after a burst into a full emitter, after a kill and a small burst, and after their life. */
export async function countLives(): Promise<number[]> {
  const emitter = await add({ numParticles: 10, lowLife: 1, highLife: 1 }, {});
  const count = async (): Promise<number> => (await emitter.gpu?.readParticles())?.length ?? -1;
  emitter.emitParticles(7);
  await run(1, 0.6);
  emitter.emitParticles(7);
  const counts = [await count()];
  await run(1, 0.6);
  counts.push(await count());
  emitter.killAllParticles();
  emitter.emitParticles(2);
  counts.push(await count());
  await run(1, 1.1);
  return [...counts, (await finish(emitter)).length];
}

/** Particles fall at 4 a second for a second, from 2 above a wide floor. Gives each outcome's extremes. */
export async function dropOnFloor() {
  const floor = new Geometry(
    'floor',
    new Box(20, 0.5, 20),
    await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'),
  );
  engine.rootNode.attachChild(floor.move(0, -0.5, 0));
  engine.camera.setLocation(3, 6, 8).lookAt([0, 0, 0]);
  const shape = new EmitterBoxShape([-1, 2, -1], [1, 2, 1]);
  const falling = { shape, initialVelocity: [1, -4, 0] };
  const collision = { bounce: 0.5, friction: 0.25 };
  const emitters = [
    await add(falling, { collision }),
    await add({ ...falling, inWorldSpace: false }, { collision }),
    await add({ shape, gravity: [0, 20, 0] }, { collision: { bounce: 0 } }),
    await add(falling, { collision: { kill: true } }),
    await add(falling, {}),
  ];
  emitters[1].move(0, 0.5, 0).rotate(0, 1, 0);
  for (const emitter of emitters) emitter.emitAllParticles();
  await run(25, 0.04);
  const [bounced, local, resting, killed, unhindered] = await Promise.all(emitters.map(finish));
  floor.removeFromParent();
  const gapFrom = (particles: typeof bounced, velocity: number[]): number =>
    Math.max(...particles.map((particle) => vec3.distance(particle.velocity, velocity)));
  return {
    counts: [bounced, local, resting, killed, unhindered].map(({ length }) => length),
    gaps: [gapFrom(bounced, [0.75, 2, 0]), gapFrom(local, [0.75, 2, 0]), gapFrom(unhindered, [1, -4, 0])],
    restingHeight: Math.max(...resting.map(({ position }) => Math.abs(position[1]))),
  };
}

/** A red particle is in front of a younger blue one. Gives the colour that covers, from the front and from behind. */
export async function lookThrough(sorted: boolean): Promise<string[]> {
  const plain = material.clone().set('Texture', null);
  const colors = { startColor: [0, 0, 1, 1], endColor: [1, 0, 0, 1], startSize: 1, endSize: 1 };
  const emitter = await add({ material: plain, ...colors, initialVelocity: [0, 0, 0.25] }, { sorted });
  emitter.emitParticles(1);
  await run(1, 8);
  emitter.emitParticles(1);
  const seen = [];
  for (const z of [10, -10]) {
    engine.camera.setLocation(0, 0, z).lookAt([0, 0, 0]);
    await run(1, 0);
    const [red, , blue] = (await engine.readPixels()).data.subarray(4 * (SIZE + 1) * (SIZE / 2));
    seen.push(red > 200 ? 'red' : blue > 200 ? 'blue' : 'neither');
  }
  await finish(emitter);
  return seen;
}

/** An emitter gives 10 particles a second, for a second before a device loss and half a second after. Gives how many live. */
export async function surviveLoss(): Promise<number> {
  const emitter = await add({ material, particlesPerSec: 10 }, { sorted: true, collision: {} });
  await run(2, 0.5);
  await new Promise<void>((resolve) => {
    engine.on('restored', () => resolve());
    loseDevice(engine);
  });
  await run(1, 0.5);
  return (await finish(emitter)).length;
}
