import { expect, test } from 'vitest';
import { FrameGraphError, type PassContext } from '../../src/index.js';
import { createScene, screenPass } from './support.js';

const fault = new Error('The application is at fault.');
const throwers = {
  throws() {
    throw fault;
  },
  async rejects() {
    throw fault;
  },
};
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

for (const [how, fail] of Object.entries(throwers)) {
  test(`a filter that ${how} leaves the picture to the next`, async () => {
    const { graph, draw, errors } = await createScene();
    graph.add(screenPass('Bad', ['color'], ['color'], { execute: fail }));
    graph.add(screenPass('Good', ['color'], ['color']));
    const [scene, good, ...rest] = (await draw()).passes;
    await nextTask();
    expect(good.draws[0].bindGroups[1].textures.g_Color.texture).toBe(scene.target.descriptor.colors[0].texture);
    expect([rest, new Set(errors)]).toEqual([[], new Set([fault])]);
  });

  test(`a pass that ${how} takes only its readers with it`, async () => {
    const { graph, draw, errors, passNamed } = await createScene();
    graph.add(screenPass('Bad', [], ['mask'], { execute: fail })).add(screenPass('Reader', ['mask'], ['color']));
    graph.add(screenPass('Other', [], ['color']));
    await draw();
    await nextTask();
    expect(['Scene', 'Other', 'Reader'].map((name) => passNamed(name).state)).toEqual(['drawn', 'merged', 'idle']);
    expect(new Set(errors)).toEqual(new Set([fault]));
  });

  test(`a cleanup that ${how} is reported`, async () => {
    const { graph, draw, errors } = await createScene();
    const pass = screenPass('Pass', [], ['color'], { cleanup: fail });
    graph.add(pass);
    await draw();
    graph.remove(pass);
    expect((await draw()).draws.length).toBe(1);
    await nextTask();
    expect(errors).toEqual([fault]);
  });

  test.each(['initialize', 'reshape', 'preFrame', 'postQueue', 'renderScene', 'postFrame'])(
    `a processor whose %s ${how} costs neither the scene nor other processors`,
    async (hook) => {
      const { engine, factory, draw, errors } = await createScene();
      await draw();
      let calls = 0;
      engine.viewPort.addProcessor({ [hook]: fail }).addProcessor({ [hook]: () => void calls++ });
      engine.renderFrame(0);
      await nextTask();
      expect([factory.driver.lastFrame.draws.length, calls, errors]).toEqual([1, 1, [fault]]);
    },
  );

  test.each(['step', 'timePass'])(`a profiler whose %s ${how} costs nothing`, async (hook) => {
    const { engine, draw, errors } = await createScene();
    engine.profiler = { step() {}, [hook]: fail };
    expect((await draw()).draws.length).toBe(1);
    await nextTask();
    expect(new Set(errors)).toEqual(new Set([fault]));
  });

  test(`a listener that ${how} does not keep the device from coming back`, async () => {
    const { engine, factory, draw, errors } = await createScene();
    engine.on('lost', fail);
    factory.driver.lose();
    await new Promise((resolve) => engine.on('restored', resolve));
    expect([(await draw()).draws.length, errors]).toEqual([1, [fault]]);
  });
}

test('a pass whose getter throws is left out until it answers', async () => {
  const { graph, order, errors } = await createScene();
  let broken = false;
  const pass = Object.defineProperty(screenPass('Pass', [], ['color']), 'enabled', {
    get: () => !broken || throwers.throws(),
  });
  graph.add(pass);
  broken = true;
  expect([await order(), new Set(errors)]).toEqual([['Scene'], new Set([fault])]);
  broken = false;
  expect(await order()).toEqual(['Scene', 'Pass']);
});

test('a context serves only what was declared, and only during execute', async () => {
  const { graph, draw, errors } = await createScene();
  let kept: PassContext;
  const execute = (context) => {
    kept = context;
    context.texture('normals');
  };
  graph.add({ name: 'Nosy', execute });
  await draw();
  expect(errors[0]).toEqual(
    new FrameGraphError('The pass "Nosy" has no texture "normals". List that among its reads.'),
  );
  expect(() => kept.drawScene()).toThrow('valid only during its execute');
});

test('a pass may remove itself, or its viewport, while it runs', async () => {
  const { engine, graph, draw, errors } = await createScene();
  const calls = [];
  const once = {
    name: 'Once',
    execute: () => void (calls.push('execute') && graph.remove(once)),
    cleanup: () => void calls.push('cleanup'),
  };
  await draw();
  graph.add(once);
  engine.renderFrame(0);
  engine.renderFrame(0);
  expect(calls).toEqual(['execute', 'cleanup']);
  graph.add({ name: 'Last', execute: () => void engine.renderManager.removeView(engine.viewPort) });
  engine.renderFrame(0);
  expect([(await draw()).draws, errors]).toEqual([[], []]);
});
