// @vitest-environment happy-dom
import { XRAppState } from '@engine/xr';
import { quat } from 'gl-matrix';
import { afterEach, expect, test, vi } from 'vitest';
import { driverNamed, installEmulator } from '../../xr/test/support/emulator.js';
import { defineEngineViewer } from '../src/index.js';
import { stoolGlb } from './support/stool.js';

vi.mock('@engine/webgl2', () => ({ webgl2: () => driverNamed('webgl2') }));
vi.mock('@engine/webgpu', () => ({ webgpu: () => driverNamed('webgpu') }));

afterEach(async () => {
  document.body.replaceChildren();
  await undefined;
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

async function load(config = {}) {
  const emulator = installEmulator({ stereoEnabled: false, ...config });
  // Its one view is the left eye's, which must then be where the head is.
  emulator.device.ipd = 0;
  vi.stubGlobal('fetch', async () => new Response(stoolGlb()));
  defineEngineViewer();
  const viewer = Object.assign(document.createElement('engine-viewer'), {
    src: 'stool.glb',
    loading: 'eager',
    ar: true,
  });
  const heard = [];
  viewer.addEventListener('ar-status', (event) => {
    heard.push(event.detail.status);
    event.preventDefault();
  });
  await new Promise((resolve) => document.body.appendChild(viewer).addEventListener('load', resolve));
  await vi.dynamicImportSettled();
  await emulator.refresh();
  const offers = () => viewer.shadowRoot.querySelector('.can-ar') !== null;
  return { ...emulator, viewer, heard, offers };
}

test('the ar attribute stands the model on the floor, facing the user, and gives the page back as it was', async () => {
  const { viewer, heard, offers, device, refresh } = await load();
  const { engine, model, shadowRoot } = viewer;
  const center = [...engine.camera.focus];
  const orbit = String(viewer.getCameraOrbit());
  expect([viewer.canActivateAR, offers()]).toEqual([true, true]);
  shadowRoot.querySelector('[part=default-ar-button]').click();
  await vi.waitFor(() => expect(heard).toEqual(['session-started']));
  await refresh(3);
  expect([model.cullHint, shadowRoot.querySelector('#overlay p').textContent]).toEqual([
    'Always',
    expect.stringContaining('floor'),
  ]);

  // From 1.5 m up, it points at the floor 1.5 m to its left.
  const { right } = device.controllers;
  right.position.set(0, 1.5, 0);
  quat.fromEuler(right.quaternion.quat, -45, 90, 0);
  await refresh(3);
  right.updateButtonValue('trigger', 1);
  await refresh();
  right.position.set(1, 1.5, 1);
  await refresh(2);
  const floor = model.worldBound.center[1] - model.worldBound.extentAlong(0, 1, 0);
  expect([...engine.camera.location]).toEqual(
    [center[0], floor + 1.6, center[2] + 1.5].map((value) => expect.closeTo(value, 2)),
  );
  expect(model.cullHint).not.toBe('Always');

  shadowRoot.querySelector('#overlay button').click();
  await engine.states.getState(XRAppState).exit();
  await refresh(2);
  expect(heard).toEqual(['session-started', 'object-placed', 'not-presenting']);
  expect([String(viewer.getCameraOrbit()), engine.backend, engine.onDemand]).toEqual([orbit, 'webgpu', true]);

  viewer.ar = false;
  await refresh();
  expect([viewer.canActivateAR, offers()]).toEqual([false, false]);
});

test('a device without AR gets no button, and a call fails with an event', async () => {
  const { viewer, heard, offers } = await load({ supportedSessionModes: [] });
  expect([viewer.canActivateAR, offers()]).toEqual([false, false]);
  await viewer.activateAR();
  expect(heard).toEqual(['failed']);
});
