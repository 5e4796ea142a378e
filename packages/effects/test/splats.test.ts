import { Box, DirectionalLight, describeGraph, Geometry, InvalidArgumentError } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import * as effects from '../src/index.js';
import { SplatCloud, SplatData } from '../src/index.js';
import { SplatSorter } from '../src/splats/sorting/sort-splats.js';
import { createEngine } from './support/headless-engine.js';

const row = (count) => new SplatData(count, (splat, i) => splat.position.fill(i, 0, 1));

/** Workers that answer only when they are told to. */
function stubWorkers() {
  const workers = [];
  class Worker {
    sorter = new SplatSorter();
    requests = [];
    ended = false;
    constructor() {
      workers.push(this);
    }
    postMessage = (request) => this.requests.push(request);
    terminate = () => (this.ended = true);
    answer = () => this.onmessage({ data: this.sorter.sort(this.requests.shift()) });
  }
  vi.stubGlobal('Worker', Worker);
  return workers;
}

async function setUp() {
  const workers = stubWorkers();
  const rig = await createEngine();
  const cloud = new SplatCloud('row', row(3));
  rig.engine.rootNode.attachChild(cloud);
  const ready = rig.engine.ready();
  await vi.waitFor(() => workers[0].answer());
  await ready;
  return { ...rig, cloud, worker: workers[0], workers };
}

test('the sort goes from far to near over nine orders of magnitude, and drops what is behind', () => {
  const dice = new Dice(1);
  const centres = Float32Array.from({ length: 9000 }, () => dice.pick([1, -1]) * 10 ** dice.number(-3, 6));
  const parts = [
    { first: 0, count: 3000, tag: 0, depth: [0, 0, 1, 0] },
    { first: 1000, count: 500, tag: 255 * 2 ** 24, depth: [0.6, -0.8, 0, 2] },
  ];
  const depths = new Map(
    parts.flatMap(({ first, count, tag, depth: [x, y, z, w] }) =>
      Array.from({ length: count }, (_, i) => first + i).map((i) => [
        tag + i,
        x * centres[3 * i] + y * centres[3 * i + 1] + z * centres[3 * i + 2] + w,
      ]),
    ),
  );
  const order = [...new SplatSorter().sort({ centres, parts })];
  expect(new Set(order)).toEqual(new Set([...depths.keys()].filter((key) => depths.get(key) > 0)));
  expect(order.every((key, i) => i === 0 || depths.get(key) < depths.get(order[i - 1]) * 1.00001)).toBe(true);
});

test('data is checked, may leave splats out, and has a bound that holds them whole', () => {
  const data = new SplatData(3, (splat, i) => {
    Object.assign(splat, { position: [10 * i, 0, 0], scale: [0, 1, 0] });
    return i < 2;
  });
  const { worldBound, vertexCount } = new SplatCloud('two', data);
  expect([data.count, vertexCount, data.hasHarmonics]).toEqual([2, 2, false]);
  expect([...worldBound.extents]).toEqual([7.83, 2.83, 2.83].map((value) => expect.closeTo(value)));
  expect(() => new SplatData(2, (splat, i) => Object.assign(splat, { scale: i ? [1] : [1, 1, 1] }))).toThrow(
    /splat 1 has a number/,
  );
  expect(() => new SplatData(1, (splat) => splat.harmonics.fill(Number.NaN), { harmonics: true })).toThrow(/splat 0/);
  expect(() => row(2 ** 24 + 1)).toThrow(InvalidArgumentError);
  expect(() => new SplatCloud('none', null)).toThrow(/needs a SplatData/);
});

test('ready waits for the sort of the view as it is, and a still view sorts and uploads nothing', async () => {
  const { engine, worker } = await setUp();
  engine.camera.setLocation(9, 0, 1).lookAt([0, 0, 0]);
  engine.renderFrame(0);
  await vi.waitFor(() => expect(worker.requests).toHaveLength(1));
  // Views that pass while the worker is busy are never sorted.
  for (const x of [8, 7, -9]) {
    engine.camera.setLocation(x, 0, 1).lookAt([0, 0, 0]);
    engine.renderFrame(0);
  }
  const done = vi.fn();
  const ready = engine.ready().then(done);
  worker.answer();
  await vi.waitFor(() => expect(worker.requests).toHaveLength(1));
  expect([worker.requests[0].centres, worker.requests[0].parts[0].depth[0] > 0, done.mock.calls]).toEqual([
    undefined,
    true,
    [],
  ]);
  worker.answer();
  await ready;
  engine.renderFrame(0);
  engine.renderFrame(0);
  await engine.ready();
  expect([worker.requests, engine.stats.uploadedBytes, engine.stats.drawCalls]).toEqual([[], 0, 2]);
});

test.each([false, true])('on demand, a late sort is drawn, and then nothing is; with a mesh: %s', async (hasMesh) => {
  const { engine, worker, cloud } = await setUp();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  material.transparent = true;
  if (hasMesh) engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  const drawnIn = await startOnDemand(engine);
  expect(await drawnIn(40)).toBe(0);
  engine.camera.setLocation(-9, 0, 1).lookAt([0, 0, 0]);
  expect(await drawnIn(40)).toBeGreaterThan(0);
  expect(await drawnIn(40)).toBe(0);
  worker.answer();
  expect(await drawnIn(3)).toBeGreaterThan(0);
  expect(await drawnIn(40)).toBe(0);
  cloud.color[3] = 0.5;
  expect(await drawnIn(40)).toBeGreaterThan(0);
});

test('on demand, the first cloud is noticed', async () => {
  const workers = stubWorkers();
  const { engine } = await createEngine();
  const drawnIn = await startOnDemand(engine);
  engine.rootNode.attachChild(new SplatCloud('row', row(3)));
  await drawnIn(10);
  expect(workers[0].requests).toHaveLength(1);
});

test('all is freed with the last cloud, and made again for the next', async () => {
  const { engine, cloud, workers, draw, errors } = await setUp();
  await draw();
  const { textures, buffers } = engine.stats;
  cloud.removeFromParent();
  for (let i = 0; i < 3; i++) await draw();
  expect([workers[0].ended, engine.viewPort.graph.groups, engine.stats.drawCalls]).toEqual([true, [], 0]);
  expect([engine.stats.textures < textures, engine.stats.buffers <= buffers - 4]).toEqual([true, true]);
  engine.rootNode.attachChild(cloud);
  const drawing = draw();
  await vi.waitFor(() => workers[1].answer());
  await drawing;
  expect([engine.stats.drawCalls, errors]).toEqual([2, []]);
  engine.dispose();
  expect(workers[1].ended).toBe(true);
});

test('a page that refuses the worker sorts on its own thread', async () => {
  vi.stubGlobal(
    'Worker',
    class {
      constructor() {
        throw new DOMException('', 'SecurityError');
      }
    },
  );
  const { engine, draw } = await createEngine();
  engine.rootNode.attachChild(new SplatCloud('row', row(3)));
  await draw();
  expect(engine.stats.drawCalls).toBe(2);
});

test('too many clouds get a warning, and too many splats for the device an error', async () => {
  const { engine, draw } = await createEngine({ maxStorageBlockSize: 2 ** 16 });
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  const data = row(1);
  for (let i = 0; i < 257; i++) engine.rootNode.attachChild(new SplatCloud('', data));
  await draw();
  expect(warnings).toEqual([expect.stringMatching(/at most 256 splat clouds/)]);
  engine.rootNode.children[0].data = row(5000);
  await expect(engine.ready()).rejects.toThrow(/shows 5001 different splats, and this device has room for 4096/);
});

const filtered = (filter) => new effects.FilterPostProcessor({ filters: [filter] });

test.each([
  ['deferred shading', () => new effects.DeferredProcessor()],
  ['shadows', (light) => new effects.DirectionalLightShadowRenderer(light)],
  ['reflections', () => new effects.ScreenSpaceReflections()],
  ['order-independent transparency', () => new effects.OrderIndependentTransparency()],
  ['temporal antialiasing', () => filtered(new effects.TemporalAAFilter())],
  ['water', () => filtered(new effects.WaterFilter())],
])('the passes of splats all run beside %s', async (_, create) => {
  const { engine, draw, errors } = await setUp();
  const light = new DirectionalLight();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  material.transparent = true;
  engine.rootNode.addLight(light).attachChild(new Geometry('glass', new Box(1, 1, 1), material));
  engine.viewPort.addProcessor(create(light));
  await draw();
  await draw();
  const ran = describeGraph(engine.viewPort.graph).passes.filter(({ state }) => /drawn|merged/.test(state));
  expect(ran.map(({ name }) => name)).toEqual(expect.arrayContaining(['Splats', 'Lay splats', 'Lay splats in front']));
  expect(errors).toEqual([]);
});
