import { Box, DisposedError, describeGraph, Geometry, InvalidArgumentError } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { EyeDomeLighting, GpuPicker, PointCloud, Polyline } from '../src/index.js';
import { followHover } from '../src/picking/hover.js';
import { createEngine } from './headless-engine.js';

async function setUp(options?) {
  const { engine, draw, errors } = await createEngine();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const mesh = new Box(1, 1, 1);
  for (let i = 0; i < 50; i++) engine.rootNode.attachChild(new Geometry('box', mesh, material));
  await draw();
  return { engine, errors, picker: new GpuPicker(engine, options) };
}

test('a pick batches, reads back only its window, and adds nothing to later frames', async () => {
  const { engine, errors, picker } = await setUp();
  const read = vi.spyOn(engine, 'readPixels');
  await picker.pick([100, 100], { radius: 2 });
  await picker.pickRectangle([400, 230], [310.5, 300]);
  expect(read.mock.calls.map(([{ width, height }]) => [width, height])).toEqual([
    [5, 5],
    [10, 10],
  ]);
  engine.renderFrame(0);
  expect(engine.stats).toMatchObject({ drawCalls: 1, uploadedBytes: 0 });
  await picker.pick([100, 100]);
  expect(engine.stats.drawCalls).toBe(2);
  expect([engine.camera.width, engine.camera.height, errors]).toEqual([320, 240, []]);
});

test('after a long rest, a pick does not go through the scene again', async () => {
  const filter = vi.fn(() => true);
  const { engine, picker } = await setUp({ filter });
  await picker.pick([1, 1]);
  filter.mockClear();
  for (let frame = 0; frame < 400; frame++) engine.renderFrame(0);
  await picker.pick([1, 1]);
  expect(filter).not.toHaveBeenCalled();
});

test('it can be asked from within a frame', async () => {
  const { engine, errors, picker } = await setUp();
  const picks = [];
  engine.viewPort.graph.add({ name: 'Asking', execute: () => void picks.push(picker.pick([1, 1])) });
  engine.renderFrame(0);
  engine.viewPort.graph.remove(engine.viewPort.graph.groups[0].owner);
  expect([await picks[0], errors]).toEqual([undefined, []]);
});

test('bad places and a disposed picker reject by name', async () => {
  const { picker } = await setUp();
  for (const place of [undefined, 5, [1], [1, Number.NaN]])
    await expect(picker.pick(place)).rejects.toThrow(InvalidArgumentError);
  await expect(picker.pick([1, 1], { radius: 1e6 })).rejects.toThrow(/radius/);
  const waiting = picker.pick([1, 1]);
  picker.dispose();
  await expect(waiting).rejects.toThrow(DisposedError);
});

function hovering() {
  const canvas = new EventTarget();
  const [asked, heard, answers] = [[], [], []];
  const pick = ({ clientX }, radius) => {
    asked.push([clientX, radius]);
    return new Promise((resolve) => answers.push(() => resolve({ geometry: canvas, pointIndex: clientX >> 4 })));
  };
  const stop = followHover(canvas, pick, (hit) => heard.push(hit?.pointIndex), []);
  const send = (type, clientX, fields = {}) =>
    canvas.dispatchEvent(
      Object.assign(new Event(type), { clientX, clientY: 0, buttons: 0, isPrimary: true, ...fields }),
    );
  const answer = async () => {
    answers.shift()?.();
    await new Promise(setImmediate);
  };
  return { asked, heard, send, answer, stop };
}

test('hovering asks about the newest place only, and tells of changes only', async () => {
  const { asked, heard, send, answer, stop } = hovering();
  for (const x of [1, 20, 40, 3]) send('pointermove', x);
  await answer();
  await answer();
  send('pointermove', 90, { buttons: 1 });
  send('pointermove', 50);
  send('pointerleave', 50);
  await answer();
  send('pointermove', 70);
  stop();
  await answer();
  send('pointermove', 99);
  expect(asked.map(([x]) => x)).toEqual([1, 3, 50, 70]);
  expect(heard).toEqual([0, 3, undefined]);
});

test('a tap picks widely and stays, and a drag or a pinch picks nothing', async () => {
  const { asked, heard, send, answer } = hovering();
  const touch = (...steps) => {
    for (const [type, x, isPrimary = true] of steps) send(`pointer${type}`, x, { pointerType: 'touch', isPrimary });
  };
  touch(['down', 33], ['up', 35], ['leave', 35]);
  await answer();
  touch(['down', 0], ['up', 80], ['down', 0], ['down', 1, false], ['up', 1, false], ['up', 0]);
  expect([asked, heard]).toEqual([[[35, 16]], [2]]);
});

test('eye-dome lighting comes between the opaque and the transparent, and costs nothing while it is off', async () => {
  const { engine, draw, errors } = await createEngine();
  const lighting = new EyeDomeLighting();
  const positions = [0, 0, 0, 1, 1, 0];
  engine.rootNode.attachChild(new PointCloud({ positions })).attachChild(new Polyline({ positions }));
  engine.viewPort.addProcessor(lighting);
  await draw();
  const names = describeGraph(engine.viewPort.graph).passes.map(({ name }) => name);
  expect(names.slice(0, 4)).toEqual(['Opaque', 'Eye dome', 'Eye dome lighting', 'Transparent']);
  lighting.enabled = false;
  await draw();
  expect([engine.stats.drawCalls, errors]).toEqual([2, []]);
});
