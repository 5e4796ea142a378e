// @vitest-environment happy-dom
import { AmbientLight, StereoCamera } from '@engine/core';
import { quat } from 'gl-matrix';
import { afterEach, expect, test, vi } from 'vitest';
import { XRAnchorState, XRHitTestState, XRLightEstimateState } from '../src/index.js';
import { createStage, near } from './support/stage.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const DOWN = quat.setAxisAngle(quat.create(), [1, 0, 0], -Math.PI / 4);
const PHONE = { stereoEnabled: false, controllerConfig: undefined, interactionMode: 'screen-space' };
const BARE = { supportedFeatures: ['viewer', 'local', 'local-floor'] };

test('on a phone there is one eye, the GUI stays, and the background and the sky make way', async () => {
  const { engine, xr, enter, factory } = await createStage(PHONE);
  const { viewPort } = engine;
  const { buckets } = viewPort;
  viewPort.backgroundColor = [0.5, 0.25, 0, 1];
  await enter('immersive-ar');
  expect([engine.camera instanceof StereoCamera, engine.guiViewPort.enabled]).toEqual([false, true]);
  const { passes, presentedTo } = factory.driver.lastFrame;
  expect([passes[0].clearColor, presentedTo.alpha, presentedTo.areas.length]).toEqual([[0, 0, 0, 0], true, 1]);
  expect(viewPort.getGeometryBucket('Sky')).toBeUndefined();
  await xr.exit();
  expect([viewPort.backgroundColor, viewPort.buckets]).toEqual([[0.5, 0.25, 0, 1], buckets]);
});

test("a hit is where the middle of the view meets the floor, in the scene's world", async () => {
  const surfaces = new XRHitTestState();
  const { xr, enter, device, refresh } = await createStage({ ...PHONE, states: [surfaces] });
  xr.rig.move(10, 1, 0).rotate(0, Math.PI / 2, 0);
  await enter('immersive-ar');
  expect([surfaces.available, surfaces.hit]).toEqual([true, undefined]);
  quat.copy(device.quaternion.quat, DOWN);
  await refresh(2);
  expect([[...surfaces.hit.position], [...surfaces.hit.normal]]).toEqual([near(8.4, 1, 0), near(0, 1, 0)]);
  await xr.exit();
  expect([surfaces.available, surfaces.hit]).toEqual([false, undefined]);
});

test('with controllers, it follows the one that selected last', async () => {
  const surfaces = new XRHitTestState();
  const { enter, device, refresh } = await createStage({ states: [surfaces] });
  const { left, right } = device.controllers;
  for (const { quaternion } of [left, right]) quat.copy(quaternion.quat, DOWN);
  await enter('immersive-ar');
  expect([...surfaces.hit.position]).toEqual(near(0.25, 0, -1.9));
  for (const value of [1, 0]) {
    left.updateButtonValue('trigger', value);
    await refresh(2);
  }
  expect([...surfaces.hit.position]).toEqual(near(-0.25, 0, -1.9));
});

test('an anchored spatial keeps to its real spot until it is released', async () => {
  const anchors = new XRAnchorState();
  const { xr, enter, add, refresh } = await createStage({ states: [anchors] });
  const vase = add('vase', [1, 0, -2]).rotate(0, 1, 0);
  const { localRotation } = vase;
  expect(await anchors.anchor(vase)).toBe(false);
  xr.rig.rotate(0, 0.5, 0);
  await enter('immersive-ar');
  const made = anchors.anchor(vase);
  await refresh(3);
  expect([await made, [...vase.localRotation]]).toEqual([true, near(...localRotation)]);
  xr.rig.move(0, 1, 0);
  await refresh();
  expect([...vase.worldTranslation]).toEqual(near(1, 1, -2));
  anchors.release(vase);
  xr.rig.move(0, 1, 0);
  let tracked: number;
  xr.session.requestAnimationFrame((_, frame) => {
    tracked = frame.trackedAnchors.size;
  });
  await refresh();
  expect([vase.worldTranslation[1], tracked]).toEqual([expect.closeTo(1), 0]);
  const late = anchors.anchor(vase);
  await xr.exit();
  expect(await late).toBe(false);
});

test('a device that grants none of the features still shows the scene', async () => {
  const lamp = new AmbientLight();
  const states = [new XRHitTestState(), new XRAnchorState(), new XRLightEstimateState({ replaces: [lamp] })];
  const { engine, enter, add, refresh } = await createStage({ ...BARE, states });
  const vase = add('vase', [0, 1.6, -2]);
  await enter('immersive-ar');
  const made = states[1].anchor(vase);
  await refresh(2);
  expect([states[0].available, await made, states[2].available]).toEqual([false, false, false]);
  expect([lamp.enabled, engine.stats.drawCalls]).toEqual([true, 1]);
});

// The emulator has no light estimation, so the test gives it what the specification describes.
test("an estimate of the room's light takes the place of the scene's own", async () => {
  const lamp = new AmbientLight();
  const light = new XRLightEstimateState({ replaces: [lamp] });
  const { engine, xr, refresh } = await createStage({ states: [light] });
  xr.rig.rotate(0, Math.PI / 2, 0);
  await xr.enter('immersive-ar');
  xr.session.requestLightProbe = async () => ({ probeSpace: xr.space });
  // Light of 1 from all round has a first coefficient of the root of 4 pi.
  const harmonics = Float32Array.from({ length: 27 }, (_, i) => (i < 3 ? (i / 2) * Math.sqrt(4 * Math.PI) : 9));
  XRFrame.prototype.getLightEstimate = () => ({
    sphericalHarmonicsCoefficients: harmonics,
    primaryLightDirection: { x: 0.6, y: 0.8, z: 0, w: 0 },
    primaryLightIntensity: { x: 2, y: 1, z: 0.5, w: 1 },
  });
  await refresh(3);
  delete XRFrame.prototype.getLightEstimate;
  expect([...light.ambient.color].slice(0, 3)).toEqual(near(0, 0.5, 1));
  expect([...light.sun.color].slice(0, 3)).toEqual([2, 1, 0.5]);
  expect([...light.sun.direction]).toEqual(near(0, -0.8, 0.6));
  expect([lamp.enabled, engine.rootNode.localLights]).toEqual([false, [light.sun, light.ambient]]);
  await xr.exit();
  expect([lamp.enabled, engine.rootNode.localLights, light.available]).toEqual([true, [], false]);
});
