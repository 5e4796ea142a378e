import { AmbientLight, Box, DirectionalLight, type Engine, Geometry, Texture2D } from '@engine/core';
import { EmitterSphereShape, ParticleEmitter } from '@engine/effects';
import type { Example } from '../example.js';

const LIFE = 3;
const COUNTS: Record<string, number> = { '5,000': 5000, '100,000': 100_000, '1,000,000': 1_000_000 };

function paintDot(): Texture2D {
  const data = new Uint8Array(4 * 32 * 32).fill(255);
  for (let texel = 0; texel < 32 * 32; texel++) {
    data[4 * texel + 3] = 255 * Math.max(1 - Math.hypot((texel % 32) - 15.5, (texel >> 5) - 15.5) / 16, 0) ** 1.5;
  }
  return new Texture2D({ width: 32, height: 32, data });
}

/** More drops are smaller, so that they cover as many pixels. */
function setCount(spray: ParticleEmitter, count: number): void {
  spray.numParticles = count;
  spray.particlesPerSec = count / LIFE;
  spray.startSize = spray.endSize = 6 / Math.sqrt(count);
}

export default {
  title: 'Particles on the GPU',
  description:
    'Up to a million drops are emitted, stirred and bounced off the depth buffer, at no cost to the main thread.',
  inputs: [
    {
      label: 'Particles',
      options: Object.keys(COUNTS),
      apply: (engine: Engine, option: string) =>
        setCount(engine.rootNode.getChild('spray') as ParticleEmitter, COUNTS[option]),
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const stone = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
    stone.set('UseMaterialColors', true).set('Diffuse', [0.03, 0.035, 0.05, 1]).set('Ambient', [0.06, 0.07, 0.1, 1]);
    engine.rootNode
      .attachChild(new Geometry('floor', new Box(6, 0.2, 4), stone).move(0, -0.2, 0))
      .attachChild(new Geometry('ramp', new Box(1.6, 0.1, 1.6), stone).move(-1.4, 1.6, 0).rotate(0, 0, -0.3))
      .addLight(new DirectionalLight({ direction: [-0.3, -1, -0.5] }))
      .addLight(new AmbientLight({ color: [0.2, 0.2, 0.2, 1] }));

    const material = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
    const spray = new ParticleEmitter('spray', {
      material: material.set('Texture', paintDot()),
      seed: 1,
      shape: new EmitterSphereShape([0, 0, 0], 0.2),
      initialVelocity: [2, 1, 0],
      velocityVariation: 0.35,
      gravity: [0, 7, 0],
      lowLife: LIFE,
      highLife: LIFE,
      startColor: [1, 0.35, 0.05, 0.5],
      endColor: [0.1, 0.25, 1, 0.3],
    });
    await spray.useGpu(engine, {
      forces: [
        { type: 'turbulence', strength: 2, size: 2 },
        { type: 'drag', strength: 0.3 },
      ],
      collision: { bounce: 0.6, friction: 0.2 },
    });
    setCount(spray, 5000);
    engine.rootNode.attachChild(spray.move(-3.2, 4.2, 0));
    engine.camera.setLocation(1, 4.5, 8).lookAt([-0.6, 1.9, 0]);
    engine.viewPort.backgroundColor = [0.004, 0.005, 0.012, 1];
  },
  time: 2.6,
  steps: 16,
} satisfies Example;
