import { expect, test } from 'vitest';
import { FrameBuffer, Material, PerspectiveCamera } from '../../src/index.js';
import { defineTint, UNSHADED, VERTEX } from '../support/headless-engine.js';
import { createScene, screenPass } from './support.js';

const outline = ({ passes }) =>
  passes.map(({ target, draws, discard }) => [target.descriptor.format.samples, draws.length, Boolean(discard)]);

test('a multisampled box with a GUI picture is one pass, which discards', async () => {
  const { engine, add, draw } = await createScene();
  add('picture', await engine.createMaterial(UNSHADED), 10, 10, 0, engine.guiNode);
  expect(outline(await draw())).toEqual([[4, 2, true]]);
});

test('split screens, and passes that draw on top, share that pass', async () => {
  const { engine, graph, draw, passNamed } = await createScene();
  graph.add(screenPass('Overlay', [], ['color']));
  expect(outline(await draw())).toEqual([[4, 2, true]]);
  expect(passNamed('Overlay')).toMatchObject({ state: 'merged', discards: true });
  engine.viewPort.area = { width: 0.5 };
  const right = engine.renderManager.createMainView('Right', engine.camera.clone()).attachScene(engine.rootNode);
  right.area = { x: 0.5, width: 0.5 };
  expect((await draw()).passes.map(({ discard }) => discard)).toEqual([true]);
});

test('a picture that the next frame draws over is stored', async () => {
  const { engine, draw } = await createScene();
  engine.viewPort.clearColor = false;
  expect(outline(await draw())).toEqual([[4, 1, false]]);
});

test("a viewport's own frame buffer is stored, for anything may draw to it later", async () => {
  const { engine, draw } = await createScene();
  const view = engine.renderManager.createPreView('Mirror', new PerspectiveCamera()).attachScene(engine.rootNode);
  view.output = new FrameBuffer({ width: 8, height: 8, samples: 4 });
  expect((await draw()).passes.map(({ discard }) => Boolean(discard))).toEqual([false, true]);
});

test("with filters, the scene's samples are discarded once they are resolved", async () => {
  const { graph, draw } = await createScene();
  graph.add(screenPass('Filter', ['color'], ['color']));
  expect(outline(await draw())).toEqual([
    [4, 1, true],
    [4, 1, true],
  ]);
});

test('a chain of any length needs two targets, and they go when it does', async () => {
  const { engine, graph, draw, report } = await createScene({ samples: 1 });
  await draw();
  const { textures } = engine.stats;
  const chain = Array.from({ length: 6 }, (_, i) => screenPass(`Step ${i}`, i ? [`r${i - 1}`] : [], [`r${i}`]));
  graph.set(chain, [...chain, screenPass('Use', ['r5'], ['color'])]);
  await draw();
  expect(report().resources.map(({ names, shape }) => `${names} ${shape}`)).toEqual([
    'r0,r2,r4 64×64 rgba16float',
    'r1,r3,r5 64×64 rgba16float',
  ]);
  expect([report().bytes, engine.stats.textures]).toEqual([2 * 64 * 64 * 8, textures + 2]);
  graph.remove(chain);
  for (let frame = 0; frame < 63; frame++) engine.renderFrame(0);
  expect(engine.stats.textures).toBe(textures);
});

test('a steady frame with passes creates and uploads nothing', async () => {
  const { engine, factory, graph, draw } = await createScene();
  graph.add(screenPass('Small', ['depthPyramid', 'opaqueColor'], ['small'], { target: { scale: 0.5 } }));
  graph.add(screenPass('Filter', ['color', 'small', 'history'], ['color']));
  const bindGroups = ({ draws }) => draws.flatMap((each) => each.bindGroups);
  await draw();
  const before = bindGroups(await draw());
  engine.renderFrame(0.1);
  expect(engine.stats.uploadedBytes).toBe(0);
  expect(bindGroups(factory.driver.lastFrame).every((group, i) => group === before[i])).toBe(true);
});

test('a kept result is drawn again only when what it shows has changed', async () => {
  const { engine, add, box, graph, draw, passNamed } = await createScene();
  const execute = (context) => void context.drawScene();
  graph.add({ name: 'Map', writes: ['map'], target: { depth: true }, keep: true, execute });
  const blur = screenPass('Blur', ['map'], ['blurred'], { keep: true });
  graph.add(blur).add(screenPass('Use', ['blurred'], ['color']));
  const states = async (edit) => {
    edit?.();
    await engine.ready();
    engine.renderFrame(0.1);
    return `${passNamed('Map').state} ${passNamed('Blur').state}`;
  };
  expect(await states()).toBe('drawn drawn');
  expect(await states()).toBe('kept kept');
  expect(await states(() => box.move(0.1, 0, 0))).toBe('drawn drawn');
  expect(await states(() => box.material.set('Color', [1, 0, 0, 1]))).toBe('drawn drawn');
  const hidden = add('hidden', box.material, 0, 0, 500);
  await draw();
  expect(await states(() => hidden.move(1, 0, 0))).toBe('kept kept');

  const vertex = `uniform float g_Time;\n${VERTEX.replace('1.0', 'g_Time')}`;
  expect(await states(() => add('waving', new Material(defineTint({ vertex }))))).toBe('drawn drawn');
  expect(await states()).toBe('drawn drawn');
});

test('a kept result is drawn again on a new device', async () => {
  const { engine, factory, graph, draw, passNamed } = await createScene();
  graph.add(screenPass('Table', [], ['table'], { keep: true })).add(screenPass('Use', ['table'], ['color']));
  await draw();
  await draw();
  expect(passNamed('Table').state).toBe('kept');
  factory.driver.lose();
  await new Promise((resolve) => engine.on('restored', resolve));
  await draw();
  expect(passNamed('Table').state).toBe('drawn');
});
