import { Box, Engine, Geometry } from '@engine/core';
import { expect, onTestFinished } from 'vitest';
import { XRAppState } from '../../src/index.js';
import { driverNamed, installEmulator } from './emulator.js';

export const near = (...values) => values.map((value) => expect.closeTo(value, 4));

/** A running engine with an `XRAppState`, and an emulated headset whose user stands at the origin, 1.6 m tall. */
export async function createStage({ backend = 'webgl2', options = {}, states = [], running = true, ...config } = {}) {
  const { device, refresh } = installEmulator(config);
  const factory = driverNamed(backend);
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 48 });
  const engine = await Engine.create({ canvas, drivers: [factory] });
  const errors: Error[] = [];
  engine.on('error', (error) => errors.push(error));
  onTestFinished(() => {
    engine.dispose();
    expect(errors).toEqual([]);
  });
  const xr = new XRAppState(options);
  engine.states.attachAll(xr, ...states);
  if (running) engine.start();
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');

  const add = (name, [x, y, z], extents = [0.1, 0.1, 0.1]) => {
    const box = new Geometry(name, new Box(...extents), material).move(x, y, z);
    engine.rootNode.attachChild(box);
    return box;
  };
  const enter = async (mode = 'immersive-vr') => {
    await xr.enter(mode);
    await refresh(2);
    await engine.ready();
    await refresh();
  };
  const hand = (side) => xr.controllers.find(({ handedness }) => handedness === side);
  /** Sets a button of the right controller, and lets a frame pass. */
  const press = async (button, value) => {
    device.controllers.right.updateButtonValue(button, value);
    await refresh();
  };
  return { device, refresh, engine, factory, canvas, xr, errors, add, enter, hand, press };
}
