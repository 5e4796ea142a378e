import { describe, expect, test, vi } from 'vitest';
import { reloadShader } from '../../src/authoring/index.js';
import { Box, DisposedError, Geometry, Material, Node } from '../../src/index.js';
import { createEngine, defineTint, UNSHADED, VERTEX } from '../support/headless-engine.js';

/** An engine with a geometry whose shader imports a file that `answer` gives. */
async function setUp(answer) {
  const rig = await createEngine();
  const locate = vi.fn(answer);
  rig.engine.assets.registerLocator({
    locate: async (path) => (/^far/.test(path) ? locate() : undefined),
    describe: String,
  });
  const material = new Material(defineTint({ vertex: `#import "far.glsllib"\n${VERTEX}` }));
  return { ...rig, locate, material };
}

describe('while a download is stalled, dispose', () => {
  const stall = () => new Promise(() => {});

  test.each([
    ['ready', ({ engine, add, material }) => add('a', material) && engine.ready()],
    ['warmUp', ({ engine, material }) => engine.warmUp(new Geometry('a', new Box(1, 1, 1), material))],
    ['createMaterial', ({ engine }) => engine.createMaterial('far.j3md')],
    ["a load with the engine's signal", ({ engine }) => engine.assets.loadText('far.txt', { signal: engine.signal })],
  ])('rejects %s', async (_, start) => {
    const rig = await setUp(stall);
    const waiting = start(rig);
    await vi.waitUntil(() => rig.locate.mock.calls.length, { timeout: 20_000, interval: 2 });
    rig.engine.dispose();
    await expect(waiting).rejects.toThrow(DisposedError);
  });

  test('resolves reloadShader', async () => {
    const { engine, add, material, locate } = await setUp(stall);
    add('a', material);
    engine.renderFrame(0);
    const reloading = reloadShader(engine, { path: 'other.glsllib', text: '' });
    await vi.waitUntil(() => locate.mock.calls.length, { timeout: 20_000, interval: 2 });
    engine.dispose();
    await expect(reloading).resolves.toBeUndefined();
  });
});

test('assets outlive their engine', async () => {
  const { engine } = await createEngine();
  const loading = engine.assets.loadMaterialDef(UNSHADED);
  engine.dispose();
  expect((await engine.createMaterial(UNSHADED)).def).toBe(await loading);
});

test('ready asks again for a shader that could not be fetched', async () => {
  const { engine, add, material, locate, drawnNames, errors } = await setUp(() => new Uint8Array());
  locate.mockRejectedValueOnce(new Error('The server answered 500.'));
  add('a', material);
  await expect(engine.ready()).rejects.toThrow('500');
  await engine.ready();
  engine.renderFrame(0);
  expect([drawnNames(), errors.length]).toEqual([['a'], 1]);
});

describe("a control's whenDrawable", () => {
  /** A geometry that gets its material only when a load ends. */
  function createLate(load) {
    const late = new Geometry('late', new Box(1, 1, 1));
    const whenDrawable = async () => {
      await load;
      late.material ??= new Material(defineTint());
    };
    return late.addControl({ whenDrawable });
  }

  test.each(['ready', 'warmUp'])('is awaited by %s, which then prepares what has arrived', async (call) => {
    const { engine } = await createEngine();
    const late = createLate(new Promise((resolve) => setTimeout(resolve, 20)));
    if (call === 'warmUp') await engine.warmUp(late);
    engine.rootNode.attachChild(late);
    if (call === 'ready') await engine.ready();
    engine.renderFrame(0);
    expect(engine.stats.triangles).toBe(12);
  });

  test('fails ready once the rest is prepared, and does not outlast the engine', async () => {
    const { engine, add } = await createEngine();
    add('sound', new Material(defineTint()));
    engine.rootNode.attachChild(createLate(Promise.reject(new Error('lost'))));
    await expect(engine.ready()).rejects.toThrow('lost');
    engine.renderFrame(0);
    expect(engine.stats.triangles).toBe(12);
    engine.rootNode.attachChild(createLate(new Promise(() => {})));
    const waiting = engine.ready();
    engine.dispose();
    await expect(waiting).rejects.toThrow(DisposedError);
  });
});

test('prepareView runs in rehearsals too, for each viewport that has the spatial, seen or not', async () => {
  const { engine } = await createEngine();
  engine.renderManager.createMainView('second', engine.camera.clone()).attachScene(engine.rootNode);
  const views = [];
  const hidden = new Node();
  hidden.cullHint = 'Always';
  hidden.addControl({ prepareView: (_manager, viewPort) => views.push(viewPort.name) });
  engine.rootNode.attachChild(hidden);
  await engine.ready();
  expect(new Set(views.splice(0))).toEqual(new Set(['Default', 'second']));
  engine.renderFrame(0);
  expect(views.splice(0)).toEqual(['Default', 'second']);
  hidden.removeFromParent();
  engine.renderFrame(0);
  expect(views).toEqual([]);
});
