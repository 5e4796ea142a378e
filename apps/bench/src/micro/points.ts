import { CollisionResults, Engine, rayThroughPixel } from '@engine/core';
import { headless, headlessCanvas } from '@engine/testing';
import { PointCloud } from '@engine/toolkit';
import * as THREE from 'three';
import { race } from '../race.js';

const COUNT = Number(process.env.POINTS ?? 10_000_000);
const CHANGED = 10_000;
const RADIUS = 0.004;

function megabytes(): number {
  // The second collection waits for the first one's arrays to be freed.
  for (let i = 0; i < 2; i++) (globalThis as { gc?: () => void }).gc?.();
  const { arrayBuffers, heapUsed } = process.memoryUsage();
  return (arrayBuffers + heapUsed) / 1e6;
}

let seed = 1;
const positions = new Float32Array(3 * COUNT).map(() => {
  seed = (seed * 48271) % 2147483647;
  return (6 * seed) / 2147483647 - 3;
});
const colors = new Uint8Array(3 * COUNT).fill(200);
const create = (): PointCloud => new PointCloud({ positions, colors, size: 2 * RADIUS, units: 'World' });

const before = megabytes();
const cloud = create();
const filled = megabytes();
const engine = await Engine.create({ canvas: headlessCanvas(1280, 720), drivers: [headless()] });
engine.renderFrame(0);
const ray = rayThroughPixel(engine.camera, 640, 360);
const castOurs = (): number => cloud.collideWith(ray, new CollisionResults());
const theirs = new THREE.Points(
  new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(positions, 3)),
);
const caster = new THREE.Raycaster(new THREE.Vector3(...ray.origin), new THREE.Vector3(...ray.direction));
caster.params.Points.threshold = RADIUS;
const castTheirs = (): number => caster.intersectObject(theirs).length;
/** The last of these builds the grid. */
const castThirteen = (): number[] => Array.from({ length: 13 }, castOurs);
const hits = [castTheirs(), ...castThirteen()];
if (new Set(hits).size > 1) throw new Error(`three.js and our first rays hit ${hits} points.`);
console.log(
  `${COUNT} coloured points take ${(filled - before).toFixed(0)} MB, and the rays' grid ${(megabytes() - filled).toFixed(0)} MB.`,
);

engine.rootNode.attachChild(cloud);
await engine.ready();
const moved = { positions: positions.subarray(0, 3 * CHANGED) };
engine.renderFrame(0);
cloud.updatePoints(0, moved);
engine.renderFrame(0);
console.log(`${engine.stats.drawCalls} draw; moving ${CHANGED} points uploads ${engine.stats.uploadedBytes} bytes.`);

await race(`A ray that hits ${hits[0]} points`, { 'three.js': castTheirs, ours: castOurs }, 5);
await race(
  'Main-thread time',
  {
    'Filling a cloud': create,
    [`Moving ${CHANGED} points, and the frame`]: () => {
      cloud.updatePoints(0, moved);
      engine.renderFrame(0);
    },
    'The first ray after an edit': () => cloud.updatePoints(0, moved) && castOurs(),
    'The first 13, with the grid': () => cloud.updatePoints(0, moved) && castThirteen(),
  },
  3,
);
engine.dispose();
