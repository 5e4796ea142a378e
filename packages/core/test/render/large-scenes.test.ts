import { expect, test } from 'vitest';
import { Material } from '../../src/index.js';
import { Dice } from '../support/dice.js';
import { createEngine, defineTint } from '../support/headless-engine.js';

test.each([
  ['a volume', [60, 60, 60]],
  ['a flat world', [200, 0, 200]],
  ['one spot', [0, 0, 0]],
])('a large, mostly still batch in %s is culled exactly as its members would be one by one', async (_, spread) => {
  const { engine, device, factory, errors, add, draw } = await createEngine();
  const dice = new Dice(7);
  const material = new Material(defineTint());
  const place = () => dice.point(1).map((value, axis) => value * spread[axis]);
  const boxes = Array.from({ length: 3000 }, () => add('box', material, ...place()));
  boxes[0].cullHint = 'Never';
  const edits = [
    () => dice.pick(boxes).setLocalTranslation(place()),
    () => dice.pick(boxes).setLocalTranslation(dice.point(300)),
    () => boxes.splice(1 + Math.floor(dice.number(0, boxes.length - 1)), 1)[0].removeFromParent(),
    () => boxes.push(add('box', material, ...place())),
  ];
  await draw();

  let partial = 0;
  for (let frame = 0; frame < 60; frame++) {
    for (let i = frame % 25 === 24 ? 1500 : dice.number(0, 30); i >= 1; i--) dice.pick(edits)();
    engine.camera.setLocation(dice.point(40)).lookAt(dice.point(30));
    engine.renderFrame(0);

    const drawn = factory.driver.lastFrame.draws.flatMap(({ vertexInput, firstInstance, instances }) => {
      const words = new Uint32Array(vertexInput.buffers.at(-1).buffer.bytes.buffer);
      return Array.from({ length: instances }, (_, i) => words[(firstInstance + i) * 4]);
    });
    const expected = boxes.filter((box) => box === boxes[0] || engine.camera.contains(box.worldBound) !== 'Outside');
    expect(drawn.sort().join()).toBe(
      expected
        .map((box) => device().objects.geometries.indexOf(box))
        .sort()
        .join(),
    );
    if (expected.length > 20 && expected.length < boxes.length) partial++;
  }
  expect(errors).toEqual([]);
  expect(partial).toBeGreaterThan(10);
});

test('a moving batch that is mostly all in view is culled exactly whenever it is not', async () => {
  const { engine, errors, add, draw, instances } = await createEngine();
  const dice = new Dice(3);
  const material = new Material(defineTint());
  const boxes = Array.from({ length: 64 }, (_, i) => add(`${i}`, material));
  const surprises = [
    () => dice.pick(boxes).setLocalTranslation(dice.point(60)),
    () => dice.pick(boxes).setLocalScale(dice.number(0.1, 80), 1, 1).rotate(0, 0, dice.number(0, 3)),
    () => engine.camera.lookAt(dice.point(60)),
  ];
  engine.camera.setLocation(0, 0, 60);
  await draw();

  const frames = { whole: 0, partial: 0 };
  for (let frame = 0; frame < 1200; frame++) {
    for (const box of boxes) box.setLocalTranslation(dice.point(5));
    engine.camera.lookAt([0, 0, 0]);
    if (frame % 40 === 0) for (const box of boxes) box.setLocalScale(1);
    if (frame % 40 > 36) for (let i = 0; i < 3; i++) dice.pick(surprises)();
    engine.renderFrame(0);
    const expected = boxes.filter((box) => engine.camera.contains(box.worldBound) !== 'Outside');
    expect(new Set(instances().map(({ geometry }) => geometry.name))).toEqual(
      new Set(expected.map(({ name }) => name)),
    );
    frames[expected.length === boxes.length ? 'whole' : 'partial']++;
  }
  expect(errors).toEqual([]);
  expect(Math.min(frames.whole, frames.partial)).toBeGreaterThan(40);
});
