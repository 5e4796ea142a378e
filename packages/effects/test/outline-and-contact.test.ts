import { Box, Geometry, Node } from '@engine/core';
import { expect, test } from 'vitest';
import { ContactShadows, SelectionOutline } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

async function setUp() {
  const { engine, errors, draw } = await createEngine();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const mesh = new Box(1, 2, 1);
  const boxes = [0, 1, 2].map((i) => new Geometry('box', mesh, material).move(i, 0, 0));
  const pair = new Node().attachChild(boxes[0]).attachChild(boxes[1]);
  engine.rootNode.attachChild(pair).attachChild(boxes[2]);
  /** The instances of each draw of the frame. */
  const instances = async () => {
    const { passes } = await draw();
    expect(errors).toEqual([]);
    return passes.flatMap(({ draws }) => draws.map((each) => each.instances));
  };
  return { engine, boxes, pair, instances };
}

test('an outline draws each selected geometry that is in the scene once, and nothing while there is none', async () => {
  const { engine, boxes, pair, instances } = await setUp();
  const outline = new SelectionOutline();
  engine.viewPort.addProcessor(outline);
  expect(await instances()).toEqual([3]);
  outline.selection = [boxes[0], pair];
  expect(await instances()).toEqual([2, 1, 1, 3, 1]);
  outline.selection = [boxes[2]];
  expect(await instances()).toEqual([1, 1, 1, 3, 1]);
  boxes[2].removeFromParent();
  expect(await instances()).toEqual([2]);
});

test('a viewport shows several outlines and contact shadows', async () => {
  const { engine, boxes, instances } = await setUp();
  for (const box of boxes) {
    engine.viewPort.addProcessor(new SelectionOutline({ selection: [box] })).addProcessor(new ContactShadows(box));
  }
  expect(await instances()).toHaveLength(1 + 3 * 4 + 3 * 4);
});

test('contact shadows fit under their caster, and free their textures when they are removed', async () => {
  const { engine, pair, instances } = await setUp();
  await instances();
  const { textures } = engine.stats;
  const shadows = new ContactShadows(pair);
  expect(shadows.center).toEqual([0.5, -2, 0]);
  engine.viewPort.addProcessor(shadows);
  expect(await instances()).toEqual([2, 1, 1, 3, 1]);
  shadows.resolution = 32;
  await instances();
  engine.viewPort.removeProcessor(shadows);
  expect(await instances()).toEqual([3]);
  expect(engine.stats.textures).toBe(textures);
});

test('contact shadows are blurred again only when their caster has changed', async () => {
  const { engine, boxes, pair, instances } = await setUp();
  const shadows = new ContactShadows(pair);
  engine.viewPort.addProcessor(shadows);
  await instances();
  engine.camera.setLocation(0, 1, 20);
  boxes[2].move(0, 1, 0);
  shadows.opacity = 0.5;
  expect(await instances()).toEqual([3, 1]);
  boxes[0].move(0, 1, 0);
  expect(await instances()).toEqual([2, 1, 1, 3, 1]);
  expect(await instances()).toEqual([3, 1]);
});

test.each([
  [() => new SelectionOutline({ selection: new Node() }), 'a list of spatials'],
  [() => new SelectionOutline({ width: 0 }), 'from 1 to 64'],
  [() => new ContactShadows({ blur: 1 }), 'the spatial that casts them'],
  [() => new ContactShadows(new Node(), { size: 0 }), 'above 0'],
  [() => new ContactShadows(new Node(), { softness: 1 }), 'no option "softness"'],
])('bad input is explained (%#)', (act, message) => {
  expect(act).toThrow(message);
});
