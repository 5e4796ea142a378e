import { headless, headlessCanvas } from '@engine/testing';
import { describe, expect, test, vi } from 'vitest';
import { DisposedError, Engine, Material, MemoryLocator, NoDriverError, Node } from '../../src/index.js';
import { createEngine, defineTint, UNSHADED } from '../support/headless-engine.js';

const failing = (backend, reason) => ({ backend, create: () => Promise.reject(new Error(reason)) });

describe('creation', () => {
  test('takes the first driver that works', async () => {
    const drivers = [failing('first', 'no'), headless(), failing('never', 'asked')];
    expect((await Engine.create({ canvas: headlessCanvas(), drivers })).backend).toBe('headless');
  });

  test('says why each driver failed', async () => {
    const drivers = [failing('a', 'No adapter.'), failing('b', 'No context.')];
    const error = await Engine.create({ canvas: headlessCanvas(), drivers }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(NoDriverError);
    expect(error.message).toContain('- a: No adapter.\n- b: No context.');
  });

  test('starts with the documented defaults', async () => {
    const { engine, draw } = await createEngine({ width: 200, height: 100 });
    const { camera } = engine;
    expect([camera.location, camera.fovDegrees, camera.frustumNear, camera.frustumFar]).toEqual([
      [0, 0, 10],
      45,
      1,
      1000,
    ]);
    expect([camera.width, camera.height]).toEqual([200, 100]);
    const { passes } = await draw();
    expect(passes.map(({ clearColor }) => clearColor)).toEqual([[0, 0, 0, 1]]);
    expect(passes[0].target.descriptor.format).toMatchObject({ colors: ['rgba8unorm-srgb'], samples: 4 });
  });
});

describe('frames', () => {
  test('leave out what is not ready, and ready covers what is out of view', async () => {
    const { engine, add } = await createEngine();
    const box = add('box', await engine.createMaterial(UNSHADED), 100);
    engine.renderFrame(0);
    await engine.ready();
    box.setLocalTranslation(0, 0, 0);
    add('late', new Material(defineTint()));
    engine.renderFrame(0);
    expect(engine.stats.drawCalls).toBe(1);
  });

  test('run states, then controls from the top down, once however many views show them', async () => {
    const { engine, add } = await createEngine();
    const calls = [];
    const logger = (name) => ({ update: () => calls.push(name), render: () => calls.push(`render ${name}`) });
    add('child', null).addControl(logger('child'));
    add('unseen', null, 100).addControl(logger('unseen'));
    engine.rootNode.addControl({ update: () => calls.push('root') });
    engine.states.attach({ update: () => calls.push('state') });
    engine.renderManager.createMainView('again', engine.camera).attachScene(engine.rootNode);
    engine.renderFrame(0);
    expect(calls).toEqual(['state', 'root', 'child', 'unseen', 'render child', 'render child']);
  });

  test('go on when a control throws or edits the graph', async () => {
    const { errors, add, draw, drawnNames } = await createEngine();
    const material = new Material(defineTint());
    const [first, second] = ['first', 'second', 'third'].map((name) => add(name, material));
    const update = vi.fn();
    first.addControl({
      update() {
        second.removeFromParent();
        first.removeFromParent();
        add('new', material);
        throw new Error('oops');
      },
    });
    second.addControl({ update });
    await draw();
    expect([drawnNames().sort(), errors.map(String)]).toEqual([['new', 'third'], ['Error: oops']]);
    expect(update).not.toHaveBeenCalled();
  });

  test('draw a graph 10,000 levels deep, and its clone', async () => {
    const { engine, add, draw, instances } = await createEngine();
    const top = new Node();
    engine.rootNode.attachChild(top);
    let node = top;
    for (let i = 0; i < 10_000; i++) {
      const child = new Node().move(2 ** -13, 0, 0);
      node.attachChild(child);
      node = child;
    }
    add('leaf', new Material(defineTint()), 0, 0, 0, node);
    engine.rootNode.attachChild(top.clone().move(-1, 0, 0));
    await draw();
    expect(instances().map(({ worldRows }) => worldRows[3])).toEqual([10_000 / 8192, 10_000 / 8192 - 1]);
    expect(engine.rootNode.triangleCount).toBe(24);
  });

  test('work on a canvas of no size, and draw once it has one', async () => {
    const { engine, errors, add, draw } = await createEngine({ width: 0, height: 0 });
    add('box', new Material(defineTint()));
    await draw();
    expect(await engine.readPixels()).toMatchObject({ width: 0, height: 0 });
    Object.assign(engine.canvas, { width: 8, height: 8 });
    await draw();
    expect([engine.stats.drawCalls, errors]).toEqual([1, []]);
  });

  test('may dispose the engine', async () => {
    const { engine, errors } = await createEngine();
    const cleanup = vi.fn();
    engine.states.attach({ update: () => engine.dispose(), cleanup });
    engine.renderFrame(0);
    expect([cleanup.mock.calls.length, errors]).toEqual([1, []]);
    expect(() => engine.renderFrame(0)).toThrow(DisposedError);
    await expect(engine.ready()).rejects.toThrow(DisposedError);
  });
});

describe('bad input', () => {
  test('a GLSL error rejects ready, is reported once, and leaves the rest drawing', async () => {
    const { engine, errors, add, draw, drawnNames } = await createEngine();
    const def = defineTint({ fragment: 'out vec4 color;\nvoid main() { color = missing; }' });
    const broken = [add('bad', new Material(def)), add('bad', new Material(def))];
    add('good', new Material(defineTint()));
    await expect(engine.ready()).rejects.toMatchObject({ name: 'ShaderError', file: 'Tint.frag', line: 2 });
    await draw();
    expect([drawnNames(), errors.length]).toEqual([['good'], 1]);
    for (const geometry of broken) geometry.removeFromParent();
    await engine.ready();
  });

  test('a missing shader file rejects ready, and is tried again for the next material', async () => {
    const { engine, add, draw, drawnNames } = await createEngine();
    const shaders = 'VertexShader GLSL300 : a.vert; FragmentShader GLSL300 : Common/MatDefs/Misc/Unshaded.frag';
    engine.assets.registerLocator(new MemoryLocator({ 'a.j3md': `MaterialDef A { Technique { ${shaders} } }` }));
    add('early', await engine.createMaterial('a.j3md'));
    await expect(engine.ready()).rejects.toMatchObject({ name: 'AssetNotFoundError', path: 'a.vert' });
    engine.assets.registerLocator(new MemoryLocator({ 'a.vert': '#import "Common/MatDefs/Misc/Unshaded.vert"' }));
    add('late', await engine.createMaterial('a.j3md'));
    await draw();
    expect(drawnNames()).toContain('late');
  });

  test('a material may be disposed in the frame in which it is detached or replaced', async () => {
    const { engine, errors, add, draw } = await createEngine();
    const [first, second, third] = await Promise.all([0, 1, 2].map(() => engine.createMaterial(UNSHADED)));
    const [leaving, staying] = [add('leaving', first), add('staying', second)];
    await draw();
    leaving.removeFromParent();
    staying.material = third;
    for (const material of [first, second]) material.dispose();
    await draw();
    expect(errors).toEqual([]);
  });

  test('a disposed material or mesh that is still in the scene is a named error', async () => {
    const { errors, add, mesh, draw } = await createEngine();
    const material = new Material(defineTint());
    add('a', material);
    add('b', material.clone());
    await draw();
    material.dispose();
    expect((await draw()).draws.map(({ instances }) => instances)).toEqual([1]);
    mesh.dispose();
    await draw();
    expect((await draw()).draws).toEqual([]);
    expect(errors.map(({ name }) => name)).toEqual(['DisposedError', 'DisposedError']);
  });
});

describe('devices', () => {
  test('a loss is recovered, with the edits made meanwhile', async () => {
    const { engine, factory, errors, add, draw, instances } = await createEngine();
    const events = [];
    for (const name of ['lost', 'restored']) engine.on(name, () => events.push(name));
    const box = add('box', new Material(defineTint()));
    await draw();
    const stats = { ...engine.stats };
    factory.driver.lose();
    await vi.waitUntil(() => events.length > 0, { interval: 0 });
    box.move(1, 0, 0).material.set('Tint', [1, 2, 3, 4]);
    engine.renderFrame(0);
    await draw();
    expect([events, errors]).toEqual([['lost', 'restored'], []]);
    expect(instances()).toMatchObject([{ row: [1, 2, 3, 4], worldRows: [1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0] }]);
    expect(engine.stats).toMatchObject({ buffers: stats.buffers, textures: stats.textures, pipelines: 1 });
  });

  test('two engines that show one scene each see every change', async () => {
    const [a, b] = [await createEngine(), await createEngine()];
    const box = a.add('box', new Material(defineTint()));
    b.engine.viewPort.attachScene(a.engine.rootNode);
    for (let step = 1; step <= 3; step++) {
      box.setLocalTranslation(step, 0, 0).material.set('Tint', [step, 0, 0, 0]);
      for (const each of step === 2 ? [a] : [a, b]) {
        await each.draw();
        expect(each.instances().map(({ row, worldRows }) => [row[0], worldRows[3]])).toEqual([[step, step]]);
      }
    }
  });
});
