// @vitest-environment happy-dom
import { PerspectiveCamera, StereoCamera } from '@engine/core';
import { AudioListenerState, AudioNode, OrbitCameraAppState } from '@engine/toolkit';
import { quat } from 'gl-matrix';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FakeContext, installAudio } from '../../toolkit/test/support/fake-audio.js';
import { createEnterButton, VRAppState, XRAppState, XRHitTestState } from '../src/index.js';
import { driverNamed } from './support/emulator.js';
import { createStage, near } from './support/stage.js';

vi.mock('@engine/webgl2', () => ({ webgl2: () => driverNamed('webgl2') }));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe('a session', () => {
  test("draws both eyes from the head's place in the rig, into the layer's viewports", async () => {
    const { engine, xr, enter, add, factory, device, refresh } = await createStage();
    add('box', [10, 3.2, -5]);
    xr.rig.move(10, 0, 0).scale(2);
    await enter();
    const camera = engine.camera as StereoCamera;
    expect([...camera.location]).toEqual(near(10, 3.2, 0));
    expect(camera.eyes.map(({ location }) => location[0])).toEqual(near(10 - device.ipd, 10 + device.ipd));
    const { draws, presentedTo } = factory.driver.lastFrame;
    expect(draws.map(({ pipeline }) => pipeline.repeats)).toEqual([2]);
    expect(presentedTo.areas.map(({ x, width }) => [x, width])).toEqual([
      [0, innerWidth / 2],
      [innerWidth / 2, innerWidth / 2],
    ]);

    xr.resolutionScale = 0.5;
    xr.foveation = 0.75;
    await refresh();
    expect([camera.width, camera.height]).toEqual([innerWidth / 4, innerHeight / 2]);
    expect(xr.session.renderState.baseLayer.fixedFoveation).toBe(0.75);
  });

  test('is heard from the head', async () => {
    const page = document;
    installAudio();
    vi.stubGlobal('document', page);
    const context = new FakeContext();
    const { engine, xr, enter, device, refresh } = await createStage({ states: [new AudioListenerState({ context })] });
    const silence = { sampleRate: 8000, samples: [new Float32Array(8000)] };
    const bell = new AudioNode(silence, { looping: true }).move(10, 1.6, -2);
    engine.rootNode.attachChild(bell);
    xr.rig.move(10, 0, 0);
    await enter();
    bell.play();
    await refresh();
    expect(context.heard[0].panner.vector('position')).toEqual(near(0, 0, -2));
    quat.setAxisAngle(device.quaternion.quat, [0, 1, 0], Math.PI / 2);
    await refresh();
    expect(context.heard[0].panner.vector('position')).toEqual(near(2, 0, 0));
  });

  test('shows a move of the rig in the frame that makes it', async () => {
    const { engine, xr, enter, refresh } = await createStage();
    await enter();
    xr.rig.addControl({ update: () => xr.rig.setLocalTranslation(5, 0, 0) });
    await refresh();
    expect(engine.camera.location[0]).toBe(5);
  });

  test.each(['exit', 'system', 'loss', 'disable', 'detach', 'frame'])(
    'gives all back when it ends by %s',
    async (how) => {
      const { engine, xr, enter, device, factory, refresh, canvas } = await createStage();
      const orbit = new OrbitCameraAppState();
      engine.states.attach(orbit);
      const { camera, viewPort, guiViewPort } = engine;
      viewPort.area = { x: 0.5 };
      const heard = [];
      for (const name of ['enter', 'exit', 'connect', 'disconnect']) xr.on(name, () => heard.push(name));
      await enter();
      expect([orbit.enabled, guiViewPort.enabled, viewPort.area.x, xr.mode]).toEqual([false, false, 0, 'immersive-vr']);
      const ways = {
        exit: () => xr.exit(),
        system: () => device.activeSession.end(),
        loss: () => factory.driver.lose(),
        disable: () => Object.assign(xr, { enabled: false }),
        detach: () => engine.states.detach(xr),
        frame: () => engine.states.attach({ update: () => xr.exit() }),
      };
      await ways[how]();
      await refresh(3);
      expect(heard).toEqual(['enter', 'connect', 'connect', 'disconnect', 'disconnect', 'exit']);
      expect([engine.camera === camera, orbit.enabled, guiViewPort.enabled, viewPort.area.x]).toEqual([
        true,
        true,
        true,
        0.5,
      ]);
      expect([device.activeSession, xr.mode, xr.rig.parent, xr.controllers]).toEqual([undefined, undefined, null, []]);
      expect([canvas.width, camera.width, [...camera.location]]).toEqual([64, 32, near(0, 0, 10)]);
      const frames = engine.framesDrawn;
      await refresh(2);
      expect(engine.framesDrawn).toBe(frames + 2);
    },
  );

  test('ends with its engine', async () => {
    const { engine, enter, device, refresh } = await createStage({ backend: 'webgpu' });
    await enter();
    engine.dispose();
    await refresh();
    expect(device.activeSession).toBeUndefined();
  });

  test('draws for an application that has its own loop, whose frames then take no time', async () => {
    const { engine, xr, enter, refresh } = await createStage({ running: false });
    await enter();
    const { time } = engine;
    engine.renderFrame(0.02);
    await refresh(5);
    expect(engine.time - time).toBeCloseTo(0.1);
    await xr.exit();
    expect(engine.running).toBe(false);
  });

  test("lets a layer that shares the page's camera follow the head", async () => {
    const { engine, xr, enter } = await createStage();
    const { camera } = engine;
    const layer = engine.renderManager.createPostView('Tools', camera);
    await enter();
    expect([layer.enabled, layer.camera === engine.camera, layer.camera === camera]).toEqual([true, true, false]);
    await xr.exit();
    expect(layer.camera).toBe(camera);
  });

  test('keeps a camera that is set meanwhile for the page', async () => {
    const { engine, xr, enter, refresh } = await createStage();
    await enter();
    const camera = new PerspectiveCamera();
    engine.camera = camera;
    await refresh();
    expect(engine.camera).toBeInstanceOf(StereoCamera);
    await xr.exit();
    expect(engine.camera).toBe(camera);
  });

  test('moves another backend to WebGL2 and back, even if it is entered again at once', async () => {
    const { engine, xr, enter, add, factory, refresh } = await createStage({ backend: 'webgpu' });
    add('box', [0, 1.6, -2]);
    await enter();
    expect([engine.backend, engine.stats.drawCalls, factory.driver.state]).toEqual(['webgl2', 1, 'disposed']);
    await xr.session.end();
    await enter();
    expect([engine.backend, engine.stats.drawCalls]).toEqual(['webgl2', 1]);
    await xr.exit();
    await engine.ready();
    await refresh();
    expect([engine.backend, factory.driver.lastFrame.draws.length]).toEqual(['webgpu', 1]);
  });

  test('that is left while it starts rejects, and leaves nothing behind', async () => {
    const { engine, xr, device } = await createStage({ backend: 'webgpu' });
    const entering = xr.enter().catch((error) => error);
    await xr.exit();
    expect(await entering).toMatchObject({ name: 'XRError', message: expect.stringContaining('ended before') });
    expect([device.activeSession, engine.backend, engine.display]).toEqual([undefined, 'webgpu', undefined]);
    await xr.enter();
    await expect(xr.enter()).rejects.toMatchObject({ reason: 'busy' });
    expect(xr.mode).toBe('immersive-vr');
  });

  test('that cannot get its layer is ended, and says why', async () => {
    const { engine, xr, device } = await createStage({ backend: 'webgpu' });
    vi.stubGlobal(
      'XRWebGLLayer',
      class {
        constructor() {
          throw new Error('Out of memory.');
        }
      },
    );
    await expect(xr.enter()).rejects.toMatchObject({ reason: 'failed', message: 'VR could not start: Out of memory.' });
    expect([device.activeSession, engine.backend]).toEqual([undefined, 'webgpu']);
  });

  test('asks for what its options and states need, and falls back on the floor', async () => {
    const overlay = document.createElement('div');
    const { xr, enter } = await createStage({
      options: { referenceSpace: 'unbounded', hands: false, domOverlay: overlay, optionalFeatures: ['layers'] },
      states: [new XRHitTestState()],
      supportedFeatures: ['viewer', 'local', 'local-floor'],
    });
    const request = vi.spyOn(navigator.xr, 'requestSession');
    await enter('immersive-ar');
    expect(request).toHaveBeenCalledWith('immersive-ar', {
      requiredFeatures: ['local-floor'],
      optionalFeatures: ['unbounded', 'dom-overlay', 'hit-test', 'layers'],
      domOverlay: { root: overlay },
    });
    expect(xr.head.localTranslation[1]).toBeCloseTo(1.6);

    overlay.innerHTML = '<p>Words</p><button><b>Press</b></button>';
    const reachesScene = (tag) =>
      overlay.querySelector(tag).dispatchEvent(new Event('beforexrselect', { bubbles: true, cancelable: true }));
    expect([reachesScene('p'), reachesScene('b')]).toEqual([true, false]);
  });

  test('tells when the system takes the input', async () => {
    const { xr, enter, device, refresh } = await createStage();
    const heard = [];
    xr.on('visibility', (state) => heard.push(state));
    await enter();
    device.updateVisibilityState('visible-blurred');
    await refresh();
    expect(heard).toEqual(['visible-blurred']);
  });

  test('moves and turns the user, wherever in the room they stand', async () => {
    const { xr, enter, device, refresh } = await createStage();
    device.position.set(1, 1.6, 2);
    quat.identity(device.quaternion.quat);
    await enter();
    xr.moveTo([5, 1, -3]);
    xr.turn(Math.PI / 2);
    await refresh();
    expect([...xr.head.worldTranslation]).toEqual(near(5, 2.6, -3));
    expect([...xr.engine.camera.direction]).toEqual(near(-1, 0, 0));
  });

  test('refuses wrong use by name', async () => {
    expect(VRAppState).toBe(XRAppState);
    await expect(new XRAppState().enter()).rejects.toThrow('must be attached');
    await expect(new XRAppState().enter('inline')).rejects.toThrow('one of immersive-vr, immersive-ar, not inline');
    expect(() => new XRAppState({ resolutionScale: 0 })).toThrow('resolutionScale must be a number from 0.1 to 2');
    expect(() => new XRAppState({ referenceSpace: 'stage' })).toThrow('referenceSpace must be one of');
    expect(() => new XRAppState().on('click', () => {})).toThrow('The event must be one of');
  });
});

describe('the enter button', () => {
  async function read(element) {
    await new Promise((resolve) => setTimeout(resolve));
    const button = element.querySelector('button');
    return [
      element.dataset.state,
      button.textContent,
      button.disabled,
      element.querySelector('[role=status]').textContent,
    ];
  }

  test('enters and leaves, until its signal aborts', async () => {
    const { xr, engine } = await createStage();
    const element = document.body.appendChild(createEnterButton(xr, { signal: engine.signal }));
    expect(await read(element)).toEqual(['ready', 'Enter VR', false, '']);
    element.querySelector('button').click();
    expect(await read(element)).toEqual(['presenting', 'Leave VR', false, '']);
    element.querySelector('button').click();
    expect(await read(element)).toEqual(['ready', 'Enter VR', false, '']);
    engine.dispose();
    expect(element.isConnected).toBe(false);
  });

  test.each([
    [false, 'insecure', 'HTTPS'],
    [true, 'unsupported', 'no WebXR'],
  ])('without WebXR, on a page whose security is %s, says %s', async (secure, state, words) => {
    vi.stubGlobal('isSecureContext', secure);
    expect(await read(createEnterButton(new XRAppState()))).toEqual([
      state,
      'Enter VR',
      true,
      expect.stringContaining(words),
    ]);
  });

  test('says that there is no device, until one is plugged in', async () => {
    const supportedSessionModes = [];
    const { xr } = await createStage({ supportedSessionModes });
    const element = createEnterButton(xr);
    expect(await read(element)).toEqual(['no-device', 'Enter VR', true, 'No VR headset was found.']);
    await expect(xr.enter()).rejects.toMatchObject({ reason: 'no-device' });
    supportedSessionModes.push('immersive-vr');
    navigator.xr.dispatchEvent(new Event('devicechange'));
    expect(await read(element)).toEqual(['ready', 'Enter VR', false, '']);
  });

  test.each(['NotSupportedError', 'NotAllowedError', 'SecurityError'])('takes a %s for a refusal', async (name) => {
    const { xr } = await createStage();
    vi.spyOn(navigator.xr, 'requestSession').mockRejectedValueOnce(new DOMException('No.', name));
    const element = createEnterButton(xr, { mode: 'immersive-ar' });
    await read(element);
    element.querySelector('button').click();
    expect(await read(element)).toEqual([
      'refused',
      'Enter AR',
      false,
      expect.stringContaining('Permission for AR was refused'),
    ]);
    element.querySelector('button').click();
    expect((await read(element))[0]).toBe('presenting');
  });

  test("says that a frame's policy forbids it", async () => {
    const { xr } = await createStage();
    vi.spyOn(navigator.xr, 'isSessionSupported').mockRejectedValue(new DOMException('No.', 'SecurityError'));
    expect(await read(createEnterButton(xr))).toEqual([
      'refused',
      'Enter VR',
      true,
      expect.stringContaining('xr-spatial-tracking'),
    ]);
  });
});
