import { headless, headlessCanvas } from '@engine/testing';
import { expect, test } from 'vitest';
import {
  AssetManager,
  BatchNode,
  Box,
  Engine,
  Geometry,
  MatParamOverride,
  Node,
  PointLight,
  Texture2D,
} from '../../src/index.js';
import { collectGarbage } from '../support/collect-garbage.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

test('an engine neither holds nor uploads what only another one draws', async () => {
  const [small, large] = [await createEngine(), await createEngine()];
  const material = await small.engine.createMaterial(UNSHADED);
  const other = material.clone();
  const many = Array.from({ length: 3000 }, () => large.add('theirs', other));
  const own = small.add('ours', material);
  await large.draw();
  await small.draw();
  const held = small.factory.driver.live.buffers.reduce((sum, { bytes }) => sum + bytes.length, 0);
  expect(held).toBeLessThan(8000);

  small.device().changes.take();
  for (const geometry of many) geometry.move(0.1, 0, 0);
  other.set('Color', [1, 0, 0, 1]);
  large.mesh.setBuffer('Position', 3, new Box(1, 1, 1).readPositions());
  expect([small.device().changes.take(), large.device().changes.take()]).toEqual([false, true]);
  expect((await small.draw()).bufferWrites).toEqual([]);

  own.move(1, 0, 0);
  small.engine.renderFrame(0);
  expect(small.engine.stats.uploadedBytes).toBeLessThanOrEqual(128);
  expect(small.instances()[0].worldRows[3]).toBe(1);
});

test('two engines that show one scene both follow it, at their own pace', async () => {
  const rigs = [await createEngine(), await createEngine()];
  const material = await rigs[0].engine.createMaterial(UNSHADED);
  const box = rigs[0].add('shared', material);
  rigs[1].engine.viewPort.attachScene(rigs[0].engine.rootNode);
  for (let step = 1; step <= 6; step++) {
    box.setLocalTranslation(step / 8, 0, 0);
    material.set('Color', [step, 0, 0, 1]);
    for (const rig of rigs.slice(0, step % 3 === 0 ? 2 : 1)) {
      await rig.draw();
      const [{ worldRows, row }] = rig.instances();
      expect([worldRows[3], row[0]]).toEqual([step / 8, step]);
    }
  }
});

test.each([
  ['dropped', () => {}],
  ['disposed and dropped', (engine) => engine.dispose()],
])('an engine that is %s is collected, although its scene and assets live on', async (_, end) => {
  const assets = new AssetManager();
  const scene = new Node().addLight(new PointLight()).addMatParamOverride(new MatParamOverride('Color', [1, 0, 0, 1]));
  const references = await (async () => {
    const factory = headless();
    const engine = await Engine.create({ canvas: headlessCanvas(8, 8), drivers: [factory], assets });
    const material = await engine.createMaterial(UNSHADED);
    material.set('ColorMap', new Texture2D({ width: 1, height: 1, data: new Uint8Array(4) }));
    const box = () => new Geometry('box', new Box(1, 1, 1), material);
    scene.attachChild(box().addControl({ update() {} }));
    scene.attachChild(new BatchNode().attachChild(box()).attachChild(box()).batch());
    engine.viewPort.attachScene(scene);
    await engine.ready();
    engine.renderFrame(0);
    const { device } = engine.renderManager.renderer;
    end(engine);
    return Object.entries({ engine, device, objects: device.objects, driver: factory.driver }).map(
      ([name, object]) => [name, new WeakRef(object)] as const,
    );
  })();
  const alive = () => references.filter(([, reference]) => reference.deref()).map(([name]) => name);
  await collectGarbage(() => alive().length === 0);
  expect(alive()).toEqual([]);
  expect(scene.move(1, 0, 0).children[0].worldTranslation).toEqual([1, 0, 0]);
  expect(assets).toBeInstanceOf(AssetManager);
});

test('what has left the scene is collected, although the engine lives on', async () => {
  const { engine, draw } = await createEngine();
  const references = await (async () => {
    const material = await engine.createMaterial(UNSHADED);
    const light = new PointLight();
    const geometry = new Geometry('box', new Box(1, 1, 1), material).addLight(light).addControl({ update() {} });
    engine.rootNode.attachChild(geometry);
    await draw();
    geometry.removeFromParent();
    return Object.entries({ material, light, geometry, mesh: geometry.mesh }).map(
      ([name, object]) => [name, new WeakRef(object)] as const,
    );
  })();
  await draw();
  const alive = () => references.filter(([, reference]) => reference.deref()).map(([name]) => name);
  await collectGarbage(() => alive().length === 0);
  expect(alive()).toEqual([]);
});
