// A terrain of 1025 × 1025 heights in patches of 65, seen at 1920 × 1080 by a camera that flies over it. The driver is
// the headless one, which checks every index, so frames are counted and not timed.
import { CollisionResults, Engine, Ray } from '@engine/core';
import { TerrainQuad } from '@engine/effects';
import { headless, headlessCanvas } from '@engine/testing';
import { race } from '../race.js';

const SIZE = 1025;
const QUERIES = 10_000;

const heights = Float32Array.from({ length: SIZE * SIZE }, (_, i) => {
  const [x, z] = [i % SIZE, Math.floor(i / SIZE)];
  let height = 0;
  for (let k = 1; k <= 32; k *= 2)
    height += (30 / k ** 1.3) * Math.sin((k * x) / 90 + k) * Math.cos((k * z) / 70 + k * k);
  return height;
});
const build = (): TerrainQuad => new TerrainQuad('ground', 65, SIZE, heights);
await race('Building', { terrain: build }, 3);

const engine = await Engine.create({ canvas: headlessCanvas(1920, 1080), drivers: [headless()] });
const terrain = build().setMaterial(await engine.createMaterial('Common/MatDefs/Terrain/TerrainLighting.j3md'));
engine.rootNode.attachChild(terrain);
engine.camera.frustumFar = 2000;
await engine.ready();

function fly(pixelError: number): string {
  terrain.pixelError = pixelError;
  let triangles = 0;
  let draws = 0;
  for (let frame = 0; frame < 100; frame++) {
    engine.camera.setLocation(0, 70, 500 - frame).lookAt([0, 0, 0]);
    engine.renderFrame(1 / 60);
    triangles += engine.stats.triangles;
    draws += engine.stats.drawCalls;
  }
  return `${Math.round(triangles / 100)} triangles in ${Math.round(draws / 100)} draws`;
}

function chooseLevels(): void {
  for (let frame = 0; frame < 100; frame++) terrain.updateLod(engine.camera.setLocation(0, 70, 500 - frame));
}

console.log(`A frame: ${fly(2)}; at full detail, ${fly(0)}`);
terrain.pixelError = 2;
await race('Choosing levels for 100 frames', { terrain: chooseLevels });

const places = Array.from({ length: QUERIES }, (_, i) => [500 * Math.sin(i), 500 * Math.cos(1.7 * i)]);
const rays = places.map(([x, z]) => new Ray([x, 200, z], [0, -1, 0]));
const results = new CollisionResults({ closestOnly: true });
await race(
  '10,000 queries',
  {
    getHeight: () => places.reduce((sum, [x, z]) => sum + terrain.getHeight(x, z), 0),
    ray: () => rays.reduce((sum, ray) => sum + terrain.collideWith(ray, results.clear()), 0),
  },
  3,
);
