import { Node } from '@engine/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  ChaseCameraAppState,
  FlyCamAppState,
  InputManager,
  JoyAxisTrigger,
  KeyTrigger,
  MouseAxisTrigger,
  OrbitCameraAppState,
} from '../src/index.js';
import { createEngine } from './headless-engine.js';

const near = (...values) => values.map((value) => expect.closeTo(value, 4));

async function chase(options) {
  const { engine } = await createEngine();
  const target = new Node('target');
  engine.rootNode.attachChild(target);
  engine.states.attach(new ChaseCameraAppState({ target, verticalRotation: 0, ...options }));
  engine.renderFrame(0);
  return { engine, target, location: () => [...engine.camera.location] };
}

test('a chase camera sees where a control moved its target in the same frame', async () => {
  const { engine, target, location } = await chase({ smoothing: 0, lookAtOffset: [0, 1, 0] });
  target.addControl({ update: (tpf) => target.move(tpf, 0, 0) });
  engine.renderFrame(3);
  expect(location()).toEqual(near(3, 1, 10));
});

test.each([1, 30])('smoothing covers the same way in %i frames', async (frames) => {
  const { engine, target, location } = await chase({ smoothing: 0.5 });
  target.move(1, 0, 0);
  for (let i = 0; i < frames; i++) engine.renderFrame(0.5 / frames);
  expect(location()).toEqual(near(1 - 1 / Math.E, 0, 10));
});

test('a trailing camera stays behind its target, and takes the short way round', async () => {
  const { engine, target, location } = await chase({ trailing: true, smoothing: 1 });
  expect(location()).toEqual(near(0, 0, -10));
  target.rotate(0, 3, 0);
  engine.renderFrame(100);
  target.rotate(0, 2 * (Math.PI - 3), 0);
  engine.renderFrame(Math.LN2);
  expect(location()).toEqual(near(0, 0, 10));
});

test('a chase camera stays above the ground, where there is any', async () => {
  const { engine, target, location } = await chase({ smoothing: 0, minHeight: (x, z) => (x < 5 ? z : Number.NaN) });
  expect([...location(), ...engine.camera.direction]).toEqual(near(0, 10, 10, 0, -Math.SQRT1_2, -Math.SQRT1_2));
  target.move(6, 0, 0);
  engine.renderFrame(0);
  expect(location()).toEqual(near(6, 0, 10));
});

test('an orbit leaves the camera alone until it has input or a target', async () => {
  const { engine } = await createEngine();
  const orbit = new OrbitCameraAppState();
  engine.states.attach(orbit);
  const { version } = engine.camera;
  engine.renderFrame(1);
  expect(engine.camera.version).toBe(version);
  orbit.target = [10, 0, 10];
  engine.renderFrame(1);
  expect([...engine.camera.location, ...engine.camera.direction]).toEqual(near(0, 0, 10, 1, 0, 0));
});

test.each([
  [() => new KeyTrigger('w'), 'Did you mean "KeyW"?'],
  [() => new InputManager().addMapping('run', 'Shift'), 'ShiftLeft'],
  [() => new MouseAxisTrigger('Z'), 'Use one of X, Y, Wheel'],
  [() => new InputManager().addMapping('jump', 'Space').isPressed('Jump'), 'Those that exist: jump'],
  [() => new ChaseCameraAppState(new Node()), 'needs { target }'],
  [() => new OrbitCameraAppState({ minDistance: 5, maxDistance: 2 }), 'at most 2'],
])('bad input is explained (%#)', (act, message) => {
  expect(act).toThrow(
    expect.objectContaining({ name: 'InvalidArgumentError', message: expect.stringContaining(message) }),
  );
});

test.each([
  ['fly', () => new FlyCamAppState()],
  ['orbit', () => new OrbitCameraAppState()],
  ['chase', () => new ChaseCameraAppState({ target: new Node('target'), smoothing: 0 })],
])('the %s camera follows a standard gamepad, and no device of unknown layout', async (_, create) => {
  const pad = {
    index: 0,
    mapping: '',
    axes: [1, 1, -1, -1],
    buttons: Array(8).fill({ value: 0 }).with(7, { value: 1 }),
  };
  vi.stubGlobal('navigator', { getGamepads: () => [pad] });
  onTestFinished(() => void vi.unstubAllGlobals());
  const { engine } = await createEngine();
  const state = create();
  engine.states.attach(state);
  state.input.addMapping('Pedal', new JoyAxisTrigger(2, { negative: true }));
  engine.renderFrame(0);
  const pose = () => [...engine.camera.location, ...engine.camera.direction];
  const before = pose();
  engine.renderFrame(0.5);
  expect([pose(), state.input.getLevel('Pedal')]).toEqual([near(...before), 1]);
  pad.mapping = 'standard';
  engine.renderFrame(0.5);
  expect(pose()).not.toEqual(near(...before));
  expect(state.input.getLevel('Left') + state.input.getLevel('Right')).toBe(1);
  for (const name of ['Left', 'Right']) state.input.deleteTrigger(name, new JoyAxisTrigger(2, { negative: true }));
  engine.renderFrame(0.5);
  expect(state.input.getLevel('Left') + state.input.getLevel('Right')).toBe(0);
});
