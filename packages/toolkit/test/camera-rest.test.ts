import { Node } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { ChaseCameraAppState, FlyCamAppState, OrbitCameraAppState } from '../src/index.js';
import { createEngine } from './headless-engine.js';
import { FakeElement, FakePage } from './support/fake-page.js';

async function steer(create) {
  const { engine, errors } = await createEngine();
  const element = new FakeElement('canvas', new FakePage());
  const control = create({ element });
  const changes = [];
  control.on('change', ({ byUser }) => changes.push(byUser));
  engine.states.attach(control);
  engine.renderFrame(0);
  const writes = [vi.spyOn(engine.camera, 'setLocation'), vi.spyOn(engine.camera, 'lookAtDirection')];
  /** Returns whether the camera was written. */
  const run = (seconds) => {
    changes.length = 0;
    for (const write of writes) write.mockClear();
    for (let i = 0; i < Math.round(seconds * 60); i++) engine.renderFrame(1 / 60);
    expect(errors).toEqual([]);
    return writes.some((write) => write.mock.calls.length > 0);
  };
  const drag = (clientX) => {
    element.send('pointerdown', { buttons: 1, clientX: 0, clientY: 0 });
    element.send('pointermove', { buttons: 1, clientX, clientY: 0 });
    element.send('pointerup');
  };
  const heading = () => Math.atan2(engine.camera.location[0], engine.camera.location[2]);
  return { control, element, changes, run, drag, heading };
}

test.each([
  ['orbit', (options) => new OrbitCameraAppState({ ...options, smoothing: 0.1 })],
  ['chase camera', (options) => new ChaseCameraAppState({ ...options, target: new Node(), smoothing: 0.1 })],
])('the inertia of the %s ends exactly where the drag leads, and then nothing is written', async (_, create) => {
  const { changes, run, drag, heading } = await steer(create);
  drag(-200);
  expect(run(1)).toBe(true);
  expect(new Set(changes)).toEqual(new Set([true]));
  expect(heading()).toBeCloseTo((2.5 * 200) / 500, 10);
  expect([run(1), changes]).toEqual([false, []]);
});

test.each([
  ['orbit', (options) => new OrbitCameraAppState(options)],
  ['fly camera', (options) => new FlyCamAppState(options)],
])('a key that holds the %s against its limit changes nothing', async (_, create) => {
  const { element, changes, run } = await steer(create);
  element.send('keydown', { code: 'ArrowUp' });
  run(0.1);
  expect(changes).toEqual([true, true, true, true, true, true]);
  run(1);
  expect([run(1), changes]).toEqual([false, []]);
});

test('a chase camera comes to rest after its target', async () => {
  const target = new Node();
  const { changes, run } = await steer((options) => new ChaseCameraAppState({ ...options, target }));
  target.move(5, 0, 0);
  expect([run(1), changes[0]]).toEqual([true, false]);
  expect(run(1)).toBe(false);
});

test('auto-rotation gives way to input, and takes over again after its delay', async () => {
  const options = { autoRotate: true, autoRotateSpeed: 0.25, autoRotateDelay: 2 };
  const { control, changes, run, drag, heading } = await steer(
    (own) => new OrbitCameraAppState({ ...own, ...options }),
  );
  run(2);
  expect([heading(), changes[0]]).toEqual([expect.closeTo(0.5, 10), false]);
  drag(100);
  run(1.9);
  expect(heading()).toBeCloseTo(0, 10);
  run(1.1);
  expect(heading()).toBeCloseTo(0.25, 1.8);
  control.autoRotate = false;
  expect(run(1)).toBe(false);
});
