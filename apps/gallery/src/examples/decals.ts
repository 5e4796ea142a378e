import { AnimComposer } from '@engine/animation';
import {
  Box,
  CollisionResults,
  type Engine,
  Geometry,
  type Ray,
  rayFromPointer,
  Sphere,
  Texture2D,
  Torus,
} from '@engine/core';
import { createDecalMaterial, projectDecal } from '@engine/effects';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { addDaylight, matte } from './shared/still-life.js';

/** A white picture whose alpha is 1 where `inside`, given a radius and an angle, is positive. */
function stencil(inside: (radius: number, angle: number) => number): Texture2D {
  const data = new Uint8Array(4 * 128 * 128).fill(255);
  for (let i = 0; i < 128 * 128; i++) {
    const [x, y] = [((i % 128) + 0.5) / 64 - 1, ((i >> 7) + 0.5) / 64 - 1];
    data[4 * i + 3] = 255 * Math.min(Math.max(0.5 + 30 * inside(Math.hypot(x, y), Math.atan2(x, y)), 0), 1);
  }
  return new Texture2D({ width: 128, height: 128, data });
}

export default {
  title: 'Decals',
  description: 'Decals wrap a turning ball, cross a corner, and bend with a running figure. Click to throw paint.',
  time: 0.55,
  steps: 2,
  async setup(engine: Engine): Promise<void> {
    const { rootNode, canvas } = engine;
    const grey = await matte(engine, [0.55, 0.53, 0.5]);
    const ball = new Geometry('ball', new Sphere(24, 32, 0.6), grey).move(-1.55, 0.6, 0.2);
    const ring = new Geometry('ring', new Torus(40, 16, 0.2, 0.45), grey).move(1.3, 0.65, 0);
    const floor = new Geometry('floor', new Box(3, 0.05, 1.5), grey).move(0, -0.05, 0.5);
    const wall = new Geometry('wall', new Box(3, 1.3, 0.05), grey).move(0, 1.3, -1.05);
    const runner = await createCharacter(engine);
    for (const spatial of [ball, ring, floor, wall, runner]) rootNode.attachChild(spatial);
    addDaylight(engine);
    engine.camera.setLocation(0.6, 1.7, 4.2).lookAt([0, 0.85, 0]);

    const splash = stencil(
      (radius, angle) => 0.62 + 0.14 * Math.sin(7 * angle) + 0.17 * Math.sin(3 * angle + 1) - radius,
    );
    const rings = stencil((radius) => Math.min(0.95 - radius, 0.06 * Math.cos(15 * radius)));
    const paint = createDecalMaterial({ colorMap: splash, color: '#e8362a', roughness: 0.25 });
    const target = createDecalMaterial({ colorMap: rings, color: '#1857d8' });
    const badge = createDecalMaterial({ colorMap: rings, color: '#ffe14d' });
    projectDecal(ball, { position: [-1.55, 0.6, 0.65], normal: [0, 0, 1], size: 1, material: target });
    projectDecal(ring, { position: [1.5, 0.85, 0.1], normal: [0.2, 0.2, 1], size: 1, material: paint });
    projectDecal(rootNode, { position: [-0.85, 0.1, -0.9], normal: [0, 1, 1], size: 1.1, material: paint });
    projectDecal(runner, { position: [0, 1.1, 0.1], normal: [0, 0, 1], size: 0.5, material: badge });

    runner.rotate(0, -0.3, 0).getControl(AnimComposer)?.setCurrentAction('Run');
    ball.addControl({ update: (tpf: number) => void ball.rotate(0, 0.8 * tpf, 0) });

    const throwPaint = (ray: Ray): void => {
      const results = new CollisionResults();
      rootNode.collideWith(ray, results);
      const hit = results.closestCollision;
      if (!hit) return;
      const place = { position: hit.contactPoint, normal: hit.contactNormal };
      projectDecal(rootNode, { ...place, size: 0.4, rotation: 9 * engine.time, material: paint });
    };
    if (!('ownerDocument' in canvas)) return;
    canvas.addEventListener('pointerdown', (event) => throwPaint(rayFromPointer(engine, event)));
  },
} satisfies Example;
