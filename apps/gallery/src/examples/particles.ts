import { type Engine, type Material, Node, Texture2D } from '@engine/core';
import { EmitterSphereShape, ParticleEmitter } from '@engine/effects';
import type { Example } from '../example.js';
import { fractal } from './shared/landscape.js';

/** A sheet of 2 × 2 white puffs, whose alpha fades towards their rims. */
function paintPuffs(): Texture2D {
  const data = new Uint8Array(4 * 128 * 128).fill(255);
  for (let texel = 0; texel < 128 * 128; texel++) {
    const [x, y] = [texel % 128, Math.floor(texel / 128)];
    const inside = Math.max(1 - Math.hypot((x % 64) - 31.5, (y % 64) - 31.5) / 30, 0);
    data[4 * texel + 3] = 255 * Math.min(2.5 * inside ** 1.5 * fractal(x / 14, y / 14) ** 1.5, 1);
  }
  return new Texture2D({ width: 128, height: 128, data });
}

export default {
  title: 'Particles',
  description: 'Smoke, flames, sparks and a trail that stays where it was emitted. Each emitter is one draw.',
  time: 4,
  steps: 20,
  async setup(engine: Engine): Promise<void> {
    const glowing: Material = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
    glowing.set('Texture', paintPuffs());
    const covering = glowing.clone();
    covering.additionalRenderState.set({ blend: 'Alpha' });
    const puffs = {
      material: glowing,
      imagesX: 2,
      imagesY: 2,
      selectRandomImage: true,
      randomAngle: true,
      numParticles: 400,
    };

    const smoke = new ParticleEmitter('smoke', {
      ...puffs,
      seed: 1,
      material: covering,
      initialVelocity: [0, 1.4, 0],
      gravity: [-0.25, 0, 0],
      rotateSpeed: 1,
      startSize: 0.5,
      endSize: 2.2,
      startColor: [0.1, 0.09, 0.09, 0.7],
      endColor: [0.25, 0.25, 0.28, 0],
    });
    const flames = new ParticleEmitter('flames', {
      ...puffs,
      seed: 2,
      shape: new EmitterSphereShape([0, 0, 0], 0.5),
      particlesPerSec: 70,
      lowLife: 0.6,
      highLife: 1.3,
      initialVelocity: [0, 1.2, 0],
      gravity: [0, -2, 0],
      startSize: 0.9,
      endSize: 0.2,
      startColor: [1, 0.35, 0.04, 0.6],
      endColor: [1, 0.03, 0, 0.1],
    });
    const sparks = new ParticleEmitter('sparks', {
      ...puffs,
      seed: 3,
      particlesPerSec: 60,
      lowLife: 1,
      highLife: 1.8,
      initialVelocity: [0, 8, 0],
      velocityVariation: 0.3,
      gravity: [0, 6, 0],
      startSize: 0.12,
      endSize: 0.06,
      startColor: [4, 3, 1, 1],
      endColor: [3, 0.6, 0, 0.5],
    });
    const trail = new ParticleEmitter('trail', {
      ...puffs,
      seed: 4,
      particlesPerSec: 120,
      lowLife: 2,
      highLife: 2.5,
      gravity: [0, -0.5, 0],
      startSize: 0.3,
      endSize: 0.05,
      startColor: [0.2, 0.6, 2, 0.8],
      endColor: [0.6, 0.1, 1, 0.2],
    });

    const arm = new Node('arm').attachChild(trail.move(3.2, 0.3, 0));
    arm.addControl({ update: (tpf: number): void => void arm.rotate(0, 1.5 * tpf, 0) });
    engine.rootNode
      .attachChild(smoke.move(0, 1, -1))
      .attachChild(flames)
      .attachChild(sparks)
      .attachChild(arm);
    engine.viewPort.backgroundColor = [0.01, 0.012, 0.025, 1];
    engine.camera.setLocation(0, 4.5, 10).lookAt([0, 2, 0]);
  },
} satisfies Example;
