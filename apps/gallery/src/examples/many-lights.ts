import { Box, type Engine, Geometry, PointLight, Sphere } from '@engine/core';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';

const SIDE = 32;

export default {
  title: '1,024 lights',
  description: 'Moving point lights in one pass and two draws. Each pixel visits only those that are near it.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera } = engine;
    const white = (await matte(engine, [0.8, 0.8, 0.8])).set('Roughness', 0.45);
    rootNode.attachChild(new Geometry('floor', new Box(SIDE / 2 + 1, 0.1, SIDE / 2 + 1), white).move(0, -0.1, 0));
    const ball = new Sphere(12, 16, 0.7);
    for (let x = -14; x <= 14; x += 4) {
      for (let z = -14; z <= 14; z += 4) rootNode.attachChild(new Geometry('ball', ball, white).move(x, 0.3, z));
    }

    const lights = Array.from({ length: SIDE * SIDE }, (_, i) => {
      const [red, green, blue] = [0, 2.1, 4.2].map((phase) => 1.6 * (0.5 + 0.5 * Math.cos(2.4 * i + phase)) ** 3);
      return new PointLight({ color: [red, green, blue], radius: 1.1 });
    });
    for (const light of lights) rootNode.addLight(light);
    rootNode.addControl({
      update(): void {
        lights.forEach(({ position }, i) => {
          const angle = engine.time * (1 + (i % 7) / 7) + i;
          position[0] = (i % SIDE) - (SIDE - 1) / 2 + 0.4 * Math.cos(angle);
          position[1] = 0.5 + 0.3 * Math.sin(1.3 * angle);
          position[2] = Math.floor(i / SIDE) - (SIDE - 1) / 2 + 0.4 * Math.sin(angle);
        });
      },
    });
    camera.setLocation(10, 14, 22).lookAt([1, -2, 3]);
  },
} satisfies Example;
