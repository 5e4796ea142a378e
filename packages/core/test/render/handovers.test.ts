import { expect, test } from 'vitest';
import { Material, Sphere, Texture2D } from '../../src/index.js';
import { createScene, screenPass } from '../graph/support.js';
import { Dice } from '../support/dice.js';
import { defineTint } from '../support/headless-engine.js';

const RED = [1, 0, 0, 1];
const BLUE = [0, 0, 1, 1];
const map = () => new Texture2D({ width: 1, height: 1 });

/** A red box that has been drawn, on a device whose pipelines arrive only when `finish` is called. */
async function slowDevice() {
  const rig = await createScene();
  const { engine, factory, box, draw } = rig;
  box.material.set('Color', RED);
  await draw();
  const { driver } = factory;
  const create = driver.createPipeline.bind(driver);
  const waiting = [];
  driver.createPipeline = (descriptor) => new Promise((resolve) => waiting.push(() => resolve(create(descriptor))));
  const frame = async () => {
    engine.renderFrame(0);
    await new Promise((resolve) => setTimeout(resolve));
    return driver.lastFrame;
  };
  const finish = async () => {
    for (engine.renderFrame(0); rig.device().pending.size > 0; engine.renderFrame(0)) {
      for (const resolve of waiting.splice(0)) resolve();
      await Promise.race([...rig.device().pending]);
    }
    return driver.lastFrame;
  };
  return { ...rig, frame, finish };
}

test.each([
  ['a map', (box) => box.material.set('ColorMap', map()).set('Color', BLUE)],
  ['a render state', (box) => box.material.set('Color', BLUE).additionalRenderState.set({ blend: 'Alpha' })],
  ['another material', (box) => Object.assign(box, { material: new Material(defineTint()).set('Tint', BLUE) })],
])('a geometry that gets %s keeps its look, and goes on moving, until that is ready', async (_, edit) => {
  const { box, frame, finish, instances, errors } = await slowDevice();
  edit(box);
  for (let step = 1; step < 6; step++) {
    box.setLocalTranslation(step / 4, 0, 0);
    await frame();
    expect(instances().map(({ row, worldRows }) => [row, worldRows[3]])).toEqual([[RED, step / 4]]);
  }
  await finish();
  expect([instances().map(({ row }) => row), errors]).toEqual([[BLUE], []]);
});

test('a look whose pipeline is there already shows at once', async () => {
  const { box, frame, finish, instances } = await slowDevice();
  box.material.set('ColorMap', map());
  await finish();
  box.material.set('ColorMap', null).set('Color', BLUE);
  await frame();
  expect(instances().map(({ row }) => row)).toEqual([BLUE]);
});

test.each([
  ['the first filter', ({ graph }) => graph.add(screenPass('Filter', ['color'], ['color']))],
  [
    'a mesh of another layout',
    ({ box }) => Object.assign(box, { mesh: Object.assign(new Sphere(4, 4, 1), { mode: 'Lines' }) }),
  ],
  ['a reflection', ({ box }) => box.setLocalScale(-1, 1, 1)],
])('after %s, the last picture stays until the new one is whole', async (_, edit) => {
  const rig = await slowDevice();
  const screen = rig.factory.driver.lastFrame.presented;
  const onScreen = ({ passes }) => passes.filter(({ target }) => target.descriptor.colors[0].texture === screen);
  edit(rig);
  for (let step = 0; step < 4; step++) expect(onScreen(await rig.frame())).toEqual([]);
  expect([onScreen(await rig.finish())[0].draws.length, rig.errors]).toEqual([1, []]);
});

test('an old look whose texture was disposed is not drawn, and is no error', async () => {
  const { box, frame, finish, errors } = await slowDevice();
  const texture = map();
  box.material.set('ColorMap', texture);
  await finish();
  box.material.set('ColorMap', null).additionalRenderState.set({ depthWrite: false });
  expect((await frame()).draws.length).toBe(1);
  texture.dispose();
  expect((await frame()).passes).toEqual([]);
  expect([(await finish()).draws.length, errors]).toEqual([1, []]);
});

test('neither a newcomer nor a shader that never arrives stops the picture', async () => {
  const { engine, factory, add, graph, frame } = await slowDevice();
  add('newcomer', new Material(defineTint()));
  expect((await frame()).draws.length).toBe(1);
  graph.add(screenPass('Filter', ['color'], ['color']));
  const screen = factory.driver.lastFrame.presented;
  let held = 0;
  for (; held < 200; held++) {
    engine.renderFrame(0);
    if (factory.driver.lastFrame.passes.some(({ target }) => target.descriptor.colors[0].texture === screen)) break;
  }
  expect(held).toBe(120);
});

test('under random edits no geometry is ever missing, and the old looks are freed', async () => {
  const { engine, box, add, frame, finish, instances, device, errors } = await slowDevice();
  const dice = new Dice(5);
  const materials = [box.material, box.material.clone(), new Material(defineTint())];
  const boxes = [box, add('b', materials[1]), add('c', materials[1])];
  await finish();
  const edits = [
    () => Object.assign(dice.pick(boxes), { material: dice.pick(materials) }),
    () => dice.pick(materials.slice(0, 2)).set('ColorMap', dice.pick([null, map()])),
    () => dice.pick(materials).additionalRenderState.set({ polyOffset: [0, Math.floor(dice.number(0, 9))] }),
    finish,
  ];
  for (let step = 0; step < 150; step++) {
    for (let i = 0; i <= step % 3; i++) await dice.pick(edits)();
    await frame();
    expect(instances().length, `step ${step}`).toBe(3);
  }
  engine.rootNode.detachAllChildren();
  await finish();
  expect([[...device().shading.states.values()], errors]).toEqual([[], []]);
});
