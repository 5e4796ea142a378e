import { Cone, type Engine, Geometry, Node, type Spatial } from '@engine/core';
import { EmitterSphereShape, ParticleEmitter, type TerrainQuad } from '@engine/effects';
import { AudioNode, BillboardControl, BitmapText } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import { chime } from '../chime.js';
import { paint } from '../paint.js';
import { matte } from '../still-life.js';

/** x, z and the height above the ground. */
const PLACES = [
  [2.4, -2.5, 1.2],
  [-0.8, -12, 3.2],
  [9, -17, 1.2],
  [-19, -4, 1.2],
  [-6, 18, 1.2],
  [20, 9, 3.2],
];
const REACH = 1.2;
const CHEST = 1.1;

/** The things to find. Each sparkles, and bursts with a chime when it is taken. */
export class Crystals {
  readonly node = new Node('crystals');
  readonly total = PLACES.length;
  readonly #all: Node[];
  readonly #burst: ParticleEmitter;
  readonly #ding = new AudioNode(chime([10, 15, 22]));
  readonly #left = new Node('left');
  readonly #chest: vec3 = [0, 0, 0];
  readonly #place: vec3 = [0, 0, 0];

  private constructor(all: Node[], burst: ParticleEmitter) {
    this.#all = all;
    // Sparks and text leave no depth, so they are drawn after the fog.
    this.node.queueBucket = burst.queueBucket = 'Translucent';
    this.#burst = burst;
    this.node.attachChild(this.#left).attachChild(burst).attachChild(this.#ding);
    this.reset();
  }

  static async create(engine: Engine, ground: TerrainQuad): Promise<Crystals> {
    const glass = (await matte(engine, [0.9, 0.1, 0.45])).set('Roughness', 0.3).set('Emissive', [0.5, 0.03, 0.25, 1]);
    const glow = await engine.createMaterial('Common/MatDefs/Misc/Particle.j3md');
    glow.set(
      'Texture',
      paint(32, (u, v) => vec3.scale([0, 0, 0], [1, 1, 1], Math.max(1 - 2 * Math.hypot(u - 0.5, v - 0.5), 0))),
    );
    const sparks = {
      material: glow,
      startColor: [4, 1.6, 2.6, 1],
      endColor: [2, 0.2, 1, 0],
      endSize: 0.03,
      lowLife: 0.8,
      highLife: 1.6,
    } as const;
    const point = new Cone(5, 0.3, 0.5);

    const all = PLACES.map(([x, z, height], seed) => {
      const gem = new Node('gem');
      gem.shadowMode = 'Cast';
      gem.queueBucket = 'Opaque';
      for (const side of [1, -1])
        gem.attachChild(new Geometry('half', point, glass).move(0, side / 4, 0).rotate((-side * Math.PI) / 2, 0, 0));
      gem.addControl({
        update: (tpf: number) => gem.rotate(0, 2 * tpf, 0).setLocalTranslation(0, 0.1 * Math.sin(3 * engine.time), 0),
      });
      const shape = new EmitterSphereShape([0, 0, 0], 0.6);
      const crystal = new Node('crystal').move(x, ground.getHeight(x, z) + height, z).attachChild(gem);
      crystal.attachChild(
        new ParticleEmitter('sparkle', { ...sparks, seed, shape, startSize: 0.13, gravity: [0, -1.2, 0] }),
      );
      if (height < CHEST + REACH) return crystal;
      const hint = new BitmapText({ text: 'Jump!', size: 0.8, alignment: 'Center', color: [1, 1, 1] });
      return crystal.attachChild(hint.move(0, 1.7, 0).addControl(new BillboardControl()));
    });
    const burst = {
      particlesPerSec: 0,
      startSize: 0.25,
      initialVelocity: [0, 5, 0],
      velocityVariation: 0.8,
      gravity: [0, 4, 0],
    } as const;
    return new Crystals(all, new ParticleEmitter('burst', { ...sparks, ...burst }));
  }

  get left(): number {
    return this.#left.children.length;
  }

  reset(): void {
    for (const crystal of this.#all) this.#left.attachChild(crystal);
  }

  /** Returns whether one was within reach. */
  collectNear(hero: Spatial): boolean {
    hero.getWorldTranslation(this.#chest)[1] += CHEST;
    for (const crystal of this.#left.children) {
      if (vec3.distance(crystal.getWorldTranslation(this.#place), this.#chest) > REACH) continue;
      crystal.removeFromParent();
      this.#burst.setLocalTranslation(this.#place).emitParticles(50);
      this.#ding.setLocalTranslation(this.#place).playInstance();
      return true;
    }
    return false;
  }
}
