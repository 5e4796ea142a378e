import { expect, test } from 'vitest';
import { createWorld, expectNear } from './support.js';

test('the debug state has a wire for each body and a pin for each touch, for as long as they last', async () => {
  const { box, engine, floor, run, state } = await createWorld();
  floor();
  const crate = box([1, 0.5, 2], [3, 0.5, 0]);
  state.debugEnabled = true;
  run(1);
  const [, scene] = engine.viewPort.scenes;
  const names = () => scene.children.map(({ name }) => name).sort();
  expect(names()).toEqual(['contact', 'shape', 'shape']);
  const { center, extents } = scene.children.filter(({ name }) => name === 'shape')[1].worldBound;
  expectNear(
    [...center, ...extents, ...scene.getChild('contact').worldTranslation],
    [3, 0.5, 0, 1, 0.5, 2, 3, 0, 0],
    0.01,
  );
  crate.spatial.removeFromParent();
  run(0.1);
  expect(names()).toEqual(['shape']);
  state.debugEnabled = false;
  run(0.1);
  expect(engine.viewPort.scenes).toEqual([engine.rootNode]);
});
