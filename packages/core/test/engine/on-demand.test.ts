import { expect, test, vi } from 'vitest';
import { BoundingBox, Engine, Material, MatParamOverride, Node } from '../../src/index.js';
import { createEditedScene } from '../changes/edited-scene.js';
import { createScene, screenPass } from '../graph/support.js';
import { defineTint } from '../support/headless-engine.js';
import { startOnDemand } from '../support/on-demand.js';

test.each([1, 2])('a frame is drawn whenever a random edit changes the picture, from seed %i', async (seed) => {
  const { engine, errors, dice, edits, drawAndDescribe, showsTime } = await createEditedScene(seed);
  const drawnIn = await startOnDemand(engine);
  // Its viewport is switched off again by `drawAndDescribe`.
  const names = Object.keys(edits).filter((name) => name !== 'draw to a texture');
  let last = drawAndDescribe(0);
  let rests = 0;
  for (let step = 0; step < 250; step++) {
    const name = dice.pick(names);
    const wasTimed = showsTime();
    edits[name]();
    await engine.ready();
    const drawn = await drawnIn(1);
    const picture = drawAndDescribe(0);
    if (picture !== last) expect(drawn, `step ${step}: ${name}`).toBe(1);
    last = picture;
    if (wasTimed || showsTime()) continue;
    expect(await drawnIn(1), `at rest after step ${step}: ${name}`).toBe(0);
    rests++;
  }
  expect(errors).toEqual([]);
  expect(rests).toBeGreaterThan(50);
});

const EDITS = {
  'the background, in place': ({ engine }) => engine.viewPort.backgroundColor.fill(0.5),
  "a viewport's area": ({ engine }) => Object.assign(engine.viewPort, { area: { minDepth: 0.5 } }),
  'a disabled viewport': ({ engine }) => Object.assign(engine.viewPort, { enabled: false }),
  "the canvas's size": ({ engine }) => Object.assign(engine.canvas, { width: 32 }),
  'the first child of an empty scene': ({ engine, add, box }) => add('gui', box.material, 0, 0, 0, engine.guiNode),
  'a bound that was set by hand': ({ mesh }) => mesh.bound.center.fill(5000),
  'a spatial above the scene': ({ above }) => above.addMatParamOverride(new MatParamOverride('Color', [1, 0, 0, 1])),
  'a request': ({ engine }) => engine.requestFrame(),
  'another engine on the canvas': ({ engine, factory }) => Engine.create({ canvas: engine.canvas, drivers: [factory] }),
};

test.each(Object.entries(EDITS))('%s draws one frame', async (_, edit) => {
  const rig = await createScene();
  const above = new Node().attachChild(rig.engine.rootNode);
  rig.mesh.bound = new BoundingBox([0, 0, 0], [1, 1, 1]);
  const drawnIn = await startOnDemand(rig.engine);
  expect(await drawnIn(40)).toBe(0);
  await edit({ ...rig, above });
  expect([await drawnIn(40), rig.errors]).toEqual([1, []]);
});

test('what cannot be seen draws nothing, and an idle frame sends nothing', async () => {
  const { engine, factory, add, box } = await createScene();
  const behind = add('behind', box.material, 0, 0, 50);
  const drawnIn = await startOnDemand(engine);
  const { lastFrame } = factory.driver;
  expect(await drawnIn(5)).toBe(0);
  expect(factory.driver.currentFrame).toMatchObject({ passes: [], bufferWrites: [] });
  behind.move(1, 0, 0);
  box.material.set('Color', null);
  expect([await drawnIn(5), factory.driver.lastFrame === lastFrame]).toEqual([0, true]);
});

test('at rest it updates ten times a second, and an edit has the next refresh drawn', async () => {
  const { engine, box } = await createScene();
  box.material.set('Color', [1, 1, 1, 1]);
  let seconds = 0;
  let updates = 0;
  const update = (tpf) => {
    seconds += tpf;
    updates++;
  };
  engine.states.attach({ update });
  const drawnIn = await startOnDemand(engine);
  await drawnIn(30);
  seconds = updates = 0;
  await drawnIn(125);
  expect(updates).toBeLessThanOrEqual(20);
  expect(Math.abs(seconds - 2)).toBeLessThan(0.12);
  for (const edit of [() => box.move(0.1, 0, 0), () => box.material.set('Color', [0, 1, 0, 1])]) {
    await drawnIn(30);
    edit();
    expect(await drawnIn(1)).toBe(1);
  }
});

test('a shader that arrives, a filter and a restored device are shown with no call', async () => {
  const { engine, factory, add, graph } = await createScene();
  const drawnIn = await startOnDemand(engine);
  const drawsAfter = async (edit) => {
    edit();
    for (let i = 0; i < 4; i++) await drawnIn(10).then(vi.dynamicImportSettled);
    expect(await drawnIn(20)).toBe(0);
    return factory.driver.lastFrame.draws.length;
  };
  expect(await drawsAfter(() => add('own', new Material(defineTint())))).toBe(2);
  expect(await drawsAfter(() => graph.add(screenPass('Filter', ['color'], ['color'])))).toBe(3);
  expect(await drawsAfter(() => factory.driver.lose())).toBe(3);
});

test.each([
  ['velocity', 2],
  ['history', 61],
])('with %s, a change draws %i frames', async (input, frames) => {
  const { engine, box, graph, errors } = await createScene();
  graph.add(screenPass('Filter', ['color', input], ['color']));
  const drawnIn = await startOnDemand(engine);
  await drawnIn(100);
  box.move(0.1, 0, 0);
  expect([await drawnIn(100), errors]).toEqual([frames, []]);
});

test('a plain start draws every frame again, and a stopped engine ignores requests', async () => {
  const { engine } = await createScene();
  const drawnIn = await startOnDemand(engine);
  await drawnIn(40);
  engine.start();
  expect([engine.onDemand, await drawnIn(10)]).toEqual([false, 10]);
  engine.stop();
  engine.requestFrame();
  expect(await drawnIn(10)).toBe(0);
});
