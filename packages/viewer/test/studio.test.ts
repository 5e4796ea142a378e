import { Engine, Geometry, Mesh, Node, Sphere } from '@engine/core';
import { SplatCloud, SplatData } from '@engine/effects';
import { headless, headlessCanvas } from '@engine/testing';
import { EyeDomeLighting } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import { expect, onTestFinished, test } from 'vitest';
import { Studio } from '../src/index.js';

async function setUp() {
  const engine = await Engine.create({ canvas: headlessCanvas(200, 100), drivers: [headless()] });
  onTestFinished(() => engine.dispose());
  // Turned, its bound is much larger than it is.
  const model = new Node().attachChild(new Geometry('ball', new Sphere(48, 48, 2)).rotate(0.6, 0.7, 0.5).move(5, 9, 0));
  const studio = new Studio({ model });
  engine.states.attach(studio);
  return { engine, model, studio };
}

test('a model is framed and stood on its shadow by its vertices, at any shape of the canvas', async () => {
  const { engine, studio } = await setUp();
  const distance = () => vec3.distance(engine.camera.location, [5, 9, 0]);
  const slope = Math.tan(Math.PI / 8);
  expect(studio.shadows.center).toEqual([5, 7, 0].map((value) => expect.closeTo(value, 1)));
  expect(distance()).toBeCloseTo((1.05 * 2) / Math.sin(Math.atan(slope)), 1);
  engine.canvas.width = 50;
  engine.renderFrame(0);
  expect(distance()).toBeCloseTo((1.05 * 2) / Math.sin(Math.atan(slope / 2)), 1);
});

test('detaching takes back all that attaching did, and it can be attached again at once', async () => {
  const { engine, model, studio } = await setUp();
  const { rootNode, viewPort, states } = engine;
  const counts = () => [rootNode.children.length, rootNode.localLights.length, viewPort.processors.length];
  await engine.ready();
  engine.renderFrame(0);
  states.detach(studio);
  expect(counts()).toEqual([0, 0, 0]);
  const parent = new Node().attachChild(model);
  states.attach(studio);
  await engine.ready();
  expect(counts()).toEqual([0, 3, 2]);
  states.detach(studio);
  expect(model.parent).toBe(parent);
});

test('a scan is framed without its strays, and keeps its colours until the exposure is changed', async () => {
  const { engine, model, studio } = await setUp();
  const data = new SplatData(102, (splat, i) => Object.assign(splat, { position: [i < 101 ? i / 50 : 900, 0, 0] }));
  studio.model = new SplatCloud('scan', data);
  expect([[...studio.bound.extents], engine.viewPort.processors]).toEqual([[1, 0, 0], []]);
  studio.toneMap.exposure = 2;
  engine.renderFrame(0);
  expect(engine.viewPort.processors).toHaveLength(1);
  studio.toneMap.exposure = 1;
  engine.renderFrame(0);
  studio.model = model;
  expect(engine.viewPort.processors).toHaveLength(2);
});

test('a model of points gets eye-dome lighting, for as long as it is shown', async () => {
  const { engine, model, studio } = await setUp();
  const hasRelief = () => engine.viewPort.processors.some((processor) => processor instanceof EyeDomeLighting);
  const mesh = new Mesh('Points').setBuffer('Position', 3, [0, 0, 0, 1, 1, 1]);
  studio.model = new Geometry('points', mesh, await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md'));
  expect(hasRelief()).toBe(true);
  studio.model = model;
  expect(hasRelief()).toBe(false);
});
