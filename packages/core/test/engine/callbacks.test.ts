import { describe, expect, test } from 'vitest';
import {
  BaseAppState,
  BoundingBox,
  callGuarded,
  GeometryBucket,
  Material,
  NullComparator,
  PointLight,
} from '../../src/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';

const control = (hook) => (scene, call) => scene.boxes[0].addControl({ [hook]: call });
const state = (hook) => (scene, call) => scene.engine.states.attach({ [hook]: call });
const leavingState = (create) => (scene, call) => {
  const leaving = create(call);
  scene.engine.states.attach(leaving);
  scene.engine.renderFrame(0);
  scene.engine.states.detach(leaving);
};
const base = (hook) => (call) => Object.assign(new BaseAppState(), { [hook]: call });
const bucket = (create) => (scene, call) => {
  scene.engine.viewPort.addGeometryBucket(create(call), { before: 'Opaque' });
  for (const box of scene.boxes.slice(0, 2)) box.queueBucket = 'Own';
};
const hooked = (hook) => (call) => Object.assign(new GeometryBucket('Own', new NullComparator()), { [hook]: call });

/** How to have a callback called, and how many of four boxes are drawn in the frame in which it throws. */
const HOOKS = {
  "a control's update": [control('update'), 4],
  "a control's afterUpdate": [control('afterUpdate'), 4],
  "a control's render": [control('render'), 4],
  "a control's own listener": [(scene, call) => control('update')(scene, () => callGuarded(call)), 4],
  "a state's own listener": [(scene, call) => state('update')(scene, () => callGuarded(call)), 4],
  ...Object.fromEntries(
    ['stateAttached', 'initialize', 'update', 'render', 'postRender'].map((hook) => [hook, [state(hook), 4]]),
  ),
  ...Object.fromEntries(
    ['stateDetached', 'cleanup', 'onInitialize', 'onEnable', 'onDisable', 'onCleanup'].map((hook) => [
      hook,
      [leavingState(base(hook)), 4],
    ]),
  ),
  setupRender: [bucket(hooked('setupRender')), 2],
  cleanupRender: [bucket(hooked('cleanupRender')), 4],
  'a comparator': [bucket((compare) => new GeometryBucket('Own', { compare })), 4],
  "a draw's filter": [
    ({ engine }, call) => {
      const options = { filter: () => call() ?? true };
      const renderScene = (viewPort) => engine.renderManager.renderViewPortQueues(viewPort, options) || true;
      engine.viewPort.addProcessor({ renderScene });
    },
    3,
  ],
};

const getter = (object, name, call, value) => Object.defineProperty(object, name, { get: () => call() ?? value });

const GETTERS = {
  "a control's enabled": [({ boxes }, call) => boxes[0].addControl(getter({ update() {} }, 'enabled', call, true)), 4],
  "a state's enabled": [({ engine }, call) => engine.states.attach(getter({}, 'enabled', call, true)), 4],
  "a deformer's bound": [
    ({ boxes, mesh }, call) => {
      boxes[0].deformer = getter({ overrides: [], mesh }, 'bound', call, new BoundingBox([0, 0, 0], [1, 1, 1]));
    },
    4,
  ],
  "a light's position": [
    ({ boxes }, call) => boxes[0].addLight(getter(new PointLight(), 'position', call, [0, 0, 0])),
    4,
  ],
};

async function failOnce(install, fail) {
  const rig = await createEngine();
  const { engine, errors, add, draw } = rig;
  const material = new Material(defineTint());
  const boxes = [0, 1, 2, 3].map((x) => add(`${x}`, material, x / 2));
  await draw();
  let calls = 0;
  install({ ...rig, boxes }, () => (calls++ === 0 ? fail(new Error('mine')) : undefined));
  let laterHooks = 0;
  boxes[3].addControl({ update: () => laterHooks++ });
  engine.states.attach({ postRender: () => laterHooks++ });
  const drawn = [0, 1].map(() => {
    engine.renderFrame(0);
    return engine.stats.triangles / 12;
  });
  await null;
  return { drawn, laterHooks, messages: errors.map(({ message }) => message) };
}

describe('a callback that fails costs its own part of one frame, and is reported once', () => {
  test.each(Object.entries({ ...HOOKS, ...GETTERS }))('%s throws', async (_, [install, drawn]) => {
    const outcome = await failOnce(install, (error) => {
      throw error;
    });
    expect(outcome).toEqual({ drawn: [drawn, 4], laterHooks: 4, messages: ['mine'] });
  });

  test.each(Object.entries(HOOKS))('%s rejects', async (_, [install]) => {
    const outcome = await failOnce(install, (error) => Promise.reject(error));
    expect(outcome).toEqual({ drawn: [4, 4], laterHooks: 4, messages: ['mine'] });
  });
});

test('outside a frame, callGuarded is a plain call', async () => {
  const { engine, errors } = await createEngine();
  engine.states.attach({ update() {} });
  engine.renderFrame(0);
  expect(() => callGuarded(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect(errors).toEqual([]);
});
