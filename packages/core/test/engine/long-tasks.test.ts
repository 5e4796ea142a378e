import { expect, test, vi } from 'vitest';
import { Box, Geometry, Texture2D } from '../../src/index.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

/** The calls of a driver's method in each task of `ready`. */
async function countByTask({ engine, factory }, method) {
  const counts = [];
  let open = false;
  const original = factory.driver[method];
  vi.spyOn(factory.driver, method).mockImplementation(function (...args) {
    if (!open) {
      open = true;
      counts.push(0);
      // This runs once all microtasks have, and before any other task.
      process.nextTick(() => {
        open = false;
      });
    }
    counts[counts.length - 1]++;
    return original.apply(this, args);
  });
  await engine.ready();
  return counts;
}

test('ready sends large textures in a task each, and the next frame has nothing left to send', async () => {
  const world = await createEngine();
  const { engine, add, factory } = world;
  for (let i = 0; i < 5; i++) {
    const texture = new Texture2D({ width: 1024, height: 1024, data: new Uint8Array(4 << 20).fill(i) });
    add('box', (await engine.createMaterial(UNSHADED)).set('ColorMap', texture));
  }
  const counts = await countByTask(world, 'writeTexture');
  expect(counts.length).toBeGreaterThanOrEqual(3);
  expect(Math.max(...counts)).toBeLessThanOrEqual(2);
  engine.renderFrame(0);
  expect([factory.driver.lastFrame.draws.length, engine.stats.uploadedBytes]).toEqual([5, 0]);
});

test('it binds many small meshes in several tasks', async () => {
  const world = await createEngine();
  const { engine, factory } = world;
  const material = await engine.createMaterial(UNSHADED);
  for (let i = 0; i < 400; i++) engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  expect(Math.max(...(await countByTask(world, 'createVertexInput')))).toBeLessThan(100);
  engine.renderFrame(0);
  expect(factory.driver.lastFrame.draws).toHaveLength(400);
});

test('it ends even if every rehearsal has more to send than one task is allowed', async () => {
  const { engine, add } = await createEngine();
  const material = await engine.createMaterial(UNSHADED);
  const texture = new Texture2D({ width: 1024, height: 1024, data: new Uint8Array(4 << 20) });
  add('video', material.clone().set('ColorMap', texture));
  add('other', material.clone().set('ColorMap', texture.clone().setSampling({ wrapS: 'Repeat' })));
  const preFrame = vi.fn(() => texture.image.write(new Uint8Array(4 << 20)));
  engine.viewPort.addProcessor({ preFrame });
  await engine.ready();
  expect(preFrame.mock.calls.length).toBeLessThan(20);
});
