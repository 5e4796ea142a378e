import { headless, headlessCanvas } from '@engine/testing';
import { expect, test } from 'vitest';
import { Engine, PerspectiveCamera, RootNodeAppState } from '../../src/index.js';

const createEngine = () => Engine.create({ canvas: headlessCanvas(64, 64), drivers: [headless()] });

test('its scene is shown, and its controls run, only while it is initialized and enabled', async () => {
  const engine = await createEngine();
  const state = new RootNodeAppState();
  let updates = 0;
  state.rootNode.addControl({ update: () => updates++ });
  const after = (change: () => unknown) => {
    change();
    engine.renderFrame(0);
    return [engine.viewPort.scenes.includes(state.rootNode), updates];
  };
  expect(after(() => engine.states.attach(state))).toEqual([true, 1]);
  expect(after(() => Object.assign(state, { enabled: false }))).toEqual([false, 1]);
  expect(after(() => Object.assign(state, { enabled: true }))).toEqual([true, 2]);
  expect(after(() => engine.states.detach(state))).toEqual([false, 2]);
  engine.dispose();
});

test('it can use another viewport, and leaves it when the engine ends', async () => {
  const engine = await createEngine();
  const viewPort = engine.renderManager.createPostView('overlay', new PerspectiveCamera());
  const state = new RootNodeAppState({ id: 'overlay', viewPort });
  engine.states.attach(state);
  engine.renderFrame(0);
  expect([viewPort.scenes[0] === state.rootNode, engine.viewPort.scenes.length]).toEqual([true, 1]);
  engine.dispose();
  expect([viewPort.scenes.length, state.initialized]).toEqual([0, false]);
});
