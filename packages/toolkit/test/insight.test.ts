import { BoundingSphere, Box, Geometry, MatParamOverride, Mesh, Node, PointLight } from '@engine/core';
import { mat4, vec3 } from 'gl-matrix';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  ArmatureDebugAppState,
  BasicProfilerState,
  BoundsDebugState,
  DetailedProfilerState,
  FrameGraphDebugState,
  LightsDebugState,
  NormalsDebugState,
  StatsAppState,
  WireframeDebugState,
} from '../src/index.js';
import { createEngine } from './headless-engine.js';

/** Attaches a view of a spatial, and returns the ends of the lines that it draws. */
async function pointsOf(view, spatial) {
  const { engine, errors, draw } = await createEngine();
  engine.rootNode.attachChild(spatial);
  await draw();
  engine.states.attach(view);
  await draw();
  const ends = ['From', 'To'].map((name) => engine.viewPort.scenes[1].mesh.getAttribute(name).read());
  const { buffers } = engine.stats;
  engine.states.detach(view);
  await draw();
  expect([engine.viewPort.scenes, errors]).toEqual([[engine.rootNode], []]);
  expect(engine.stats.buffers).toBeLessThan(buffers);
  const lines = Array.from({ length: ends[0].length / 3 }, (_, i) =>
    ends.map((end) => [...end.subarray(3 * i, 3 * i + 3)]),
  );
  return lines.flat();
}

const near = (...values) => values.map((value) => expect.closeTo(value, 5));

function fakeClock() {
  const clock = { now: 0 };
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  onTestFinished(() => spy.mockRestore());
  return clock;
}

test('bounds are the twelve edges of a box, and leave out what is hidden or endless', async () => {
  const [box, hidden, endless] = [0, 1, 2].map(() => new Geometry('box', new Box(1, 2, 3)).move(1, 0, 0));
  hidden.cullHint = 'Always';
  endless.mesh.bound = new BoundingSphere([0, 0, 0], Infinity);
  const points = await pointsOf(
    new BoundsDebugState(),
    new Node().attachChild(box).attachChild(hidden).attachChild(endless),
  );
  expect(points).toHaveLength(24);
  for (const [x, y, z] of points) expect([x - 1, y, z].map(Math.abs)).toEqual([1, 2, 3]);
});

test('a point light shows its reach', async () => {
  const points = await pointsOf(
    new LightsDebugState(),
    new Node().addLight(new PointLight({ position: [1, 2, 3], radius: 4 })),
  );
  expect(Math.max(...points.map((point) => vec3.distance(point, [1, 2, 3])))).toBeCloseTo(4, 5);
});

test('normals stay square to a stretched surface, and follow joints', async () => {
  const mesh = new Mesh('Points').setBuffer('Position', 3, [1, 0, 0]).setBuffer('Normal', 3, [0.6, 0.8, 0]);
  const stretched = new Geometry('point', mesh).scale(1, 16 / 9, 1);
  expect(await pointsOf(new NormalsDebugState({ length: 1 }), stretched)).toEqual([near(1, 0, 0), near(1.8, 0.6, 0)]);
  mesh.setBuffer('HWBoneIndex', 4, [1, 0, 0, 0]).setBuffer('HWBoneWeight', 4, [1, 0, 0, 0]);
  const bones = new MatParamOverride('BoneMatrices', [...mat4.create(), ...mat4.fromZRotation([], Math.PI / 2)]);
  const skinned = new Geometry('point', mesh).addMatParamOverride(bones);
  expect(await pointsOf(new NormalsDebugState({ length: 1 }), skinned)).toEqual([near(0, 1, 0), near(-0.8, 1.6, 0)]);
});

test('a bone joins a joint to its parent, in world space', async () => {
  const hip = { parent: null, modelMatrix: mat4.fromTranslation([], [0, 1, 0]) };
  const knee = { parent: hip, modelMatrix: mat4.fromTranslation([], [0, 0.5, 1]) };
  const model = new Node()
    .move(3, 0, 0)
    .scale(2)
    .addControl({ armature: { joints: [knee] } });
  expect((await pointsOf(new ArmatureDebugAppState(), model)).slice(0, 2)).toEqual([near(3, 2, 0), near(3, 1, 2)]);
});

test('wireframe draws edges, and gives the viewport back as it was', async () => {
  const { engine, draw } = await createEngine();
  engine.rootNode.attachChild(
    new Geometry('box', new Box(1, 1, 1), await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')),
  );
  const wireframe = new WireframeDebugState();
  engine.states.attach(wireframe);
  await draw();
  expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 0 });
  wireframe.enabled = false;
  await draw();
  expect(engine.stats).toMatchObject({ drawCalls: 1, triangles: 12 });
});

test('the graph of frames has a bar for each, beside the other profiler, in few draws', async () => {
  const { engine, draw } = await createEngine();
  const clock = fakeClock();
  const [graph, table] = [new BasicProfilerState(), new DetailedProfilerState({ period: 0 })];
  let work = 1;
  engine.states.attachAll(graph, table, { update: () => (clock.now += work) });
  engine.viewPort.addProcessor({ preFrame: () => (clock.now += 4) });
  await draw();
  for (let i = 0; i < 130; i++) {
    work = i === 127 ? 900 : 1;
    engine.renderFrame(0);
    clock.now += 10;
  }
  const usual = { update: 1, render: 4, wait: 10 };
  expect([graph.frames.length, ...graph.frames.slice(-3)]).toEqual([120, usual, { ...usual, update: 900 }, usual]);
  expect(table.report.cpu.States).toBe(1);
  table.enabled = false;
  engine.renderFrame(0);
  expect([engine.profiler.timePass, engine.stats.drawCalls]).toEqual([undefined, 1]);
  expect(engine.guiViewPort.scenes[1].worldBound.getMax().slice(0, 2)).toEqual(near(320, 100));
  graph.enabled = false;
  expect([engine.profiler, engine.guiViewPort.scenes.length]).toEqual([undefined, 1]);
});

test('the profiler charges each stage with its own time', async () => {
  const { engine, draw } = await createEngine();
  const clock = fakeClock();
  const spend = (milliseconds) => () => {
    clock.now += milliseconds;
  };
  const profiler = new DetailedProfilerState({ period: 1 });
  engine.states.attachAll(profiler, { update: spend(1), render: spend(2), postRender: spend(4) });
  engine.rootNode.addControl({ update: spend(8) });
  engine.viewPort.addProcessor({ preFrame: spend(16), postFrame: spend(32) });
  engine.guiViewPort.getGeometryBucket('Gui').setupRender = spend(64);
  await draw();
  for (let i = 0; i < 8; i++) {
    await engine.ready();
    engine.renderFrame(0.5);
    clock.now += 1000;
  }
  const idle = { Transforms: 0, Cull: 0, Upload: 0, Present: 0 };
  expect(profiler.report).toEqual({
    cpu: { States: 7, Controls: 8, Processors: 48, Draw: 64, ...idle },
    gpu: new Map(),
  });
  expect(profiler.text).toMatch(/^CPU, ms\t127.00\n[\s\S]*GPU, ms\t–$/);
  profiler.enabled = false;
  expect(engine.profiler).toBeUndefined();
});

test('stats count frames by the clock', async () => {
  const { engine, draw } = await createEngine();
  const clock = fakeClock();
  const stats = new StatsAppState();
  engine.states.attach(stats);
  await draw();
  for (let i = 0; i < 8; i++) {
    clock.now += 20;
    engine.renderFrame(0.25);
  }
  expect(stats.text).toMatch(/^Frames a second\t50\nDraw calls\t3\n/);
});

test('the frame graph view lists passes, what was dropped, and memory', async () => {
  const { engine, errors, draw } = await createEngine();
  const clear = (pass) => void pass.drawScene();
  engine.viewPort.graph
    .add({ name: 'Mask', writes: ['mask'], target: { formats: { mask: 'rgba8unorm' } }, execute: clear })
    .add({ name: 'Spare', writes: ['spare'], execute: clear })
    .add({ name: 'Reader', reads: ['mask'], execute() {} });
  const view = new FrameGraphDebugState({ period: 0 });
  engine.states.attach(view);
  await draw();
  await draw();
  expect(view.text.split('\n')).toEqual([
    'Passes of Default',
    '   Mask\t> mask\tdrawn',
    '   Reader\tmask >\tidle',
    '   Scene\t> color, depth\tdrawn',
    '   Spare\tnothing reads spare\tdropped',
    'Resources\t\t0.31 MB',
    '   mask\t320×240 rgba8unorm\t0.31 MB',
  ]);
  expect(errors).toEqual([]);
});
