// @vitest-environment happy-dom
import { Node } from '@engine/core';
import { InputManager } from '@engine/toolkit';
import { quat, vec3 } from 'gl-matrix';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  XRAxisTrigger,
  XRButtonTrigger,
  XRGrabState,
  XRModelsState,
  XRPointerState,
  XRTeleportState,
} from '../src/index.js';
import { createStage, near } from './support/stage.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe('a controller', () => {
  test('is a spatial in the rig, hidden while it is not tracked', async () => {
    const { xr, enter, hand, device, refresh } = await createStage();
    xr.rig.rotate(0, Math.PI / 2, 0);
    await enter();
    const right = hand('right');
    expect([right.kind, right.tracked, right.parent === xr.rig]).toEqual(['controller', true, true]);
    expect([...right.worldTranslation]).toEqual(near(-0.4, 1.5, -0.25));
    expect([...right.getRay().direction]).toEqual(near(-1, 0, 0));
    expect(vec3.length(right.grip.localTranslation)).toBeGreaterThan(0.01);

    const { getPose } = XRFrame.prototype;
    vi.spyOn(XRFrame.prototype, 'getPose').mockImplementation(function (space, base) {
      return space === device.controllers.right.inputSource.targetRaySpace ? null : getPose.call(this, space, base);
    });
    await refresh();
    expect([right.tracked, right.cullHint, hand('left').tracked]).toEqual([false, 'Always', true]);
  });

  test('has its buttons and its stick in the input manager', async () => {
    const input = new InputManager()
      .addMapping('Fire', new XRButtonTrigger('Trigger', { hand: 'right' }), 'Space')
      .addMapping('Shield', new XRButtonTrigger('Trigger', { hand: 'left' }))
      .addMapping('Jump', new XRButtonTrigger('Lower'))
      .addMapping('Ahead', new XRAxisTrigger('Y'))
      .addMapping('Left', new XRAxisTrigger('X', { negative: true }));
    const { xr, enter, press, device, refresh } = await createStage({ states: [input] });
    await enter();
    device.controllers.left.updateAxes('thumbstick', 0.5, -1);
    await press('trigger', 0.75);
    expect([input.wasPressed('Fire'), input.getLevel('Fire'), input.isPressed('Shield')]).toEqual([true, 0.75, false]);
    expect([input.getLevel('Ahead'), input.getLevel('Left')]).toEqual([1, 0]);
    await press('a-button', 1);
    expect([input.wasPressed('Jump'), input.wasPressed('Fire')]).toEqual([true, false]);
    await xr.exit();
    await refresh();
    expect([input.wasReleased('Fire'), input.getLevel('Ahead')]).toEqual([true, 0]);
    expect(() => new XRButtonTrigger('A')).toThrow('one of Select, Squeeze, Trigger');
  });

  test('lasts for a frame even if it is a tap that came and went between two', async () => {
    const input = new InputManager().addMapping('Tap', new XRButtonTrigger('Select'));
    const { xr, enter, device, refresh } = await createStage({ states: [input] });
    await enter('immersive-ar');
    const heard = [];
    for (const name of ['connect', 'selectstart', 'select', 'selectend', 'disconnect']) {
      xr.on(name, ({ kind, tracked }) => kind === 'screen' && tracked && heard.push(name));
    }
    const inputSource = { handedness: 'none', targetRayMode: 'screen', targetRaySpace: device.viewerSpace };
    xr.session.requestAnimationFrame((_, frame) => {
      for (const type of ['selectstart', 'select', 'selectend']) {
        xr.session.dispatchEvent(new XRInputSourceEvent(type, { frame, inputSource }));
      }
    });
    await refresh(2);
    expect([heard, input.wasPressed('Tap')]).toEqual([['connect', 'selectstart', 'select', 'selectend'], true]);
    await refresh();
    expect([heard.at(-1), input.wasReleased('Tap'), xr.controllers.length]).toEqual(['disconnect', true, 2]);
  });

  test("reports a listener's error to the engine, and goes on", async () => {
    const { xr, enter, press, errors } = await createStage();
    const second = vi.fn();
    xr.on('selectstart', () => Promise.reject(new Error('Late.')));
    xr.on('selectstart', () => JSON.parse('{'));
    xr.on('selectstart', second);
    await enter();
    await press('trigger', 1);
    await new Promise((resolve) => setTimeout(resolve));
    expect([errors.splice(0).length, second.mock.calls.length]).toEqual([2, 1]);
  });

  test('vibrates where it can', async () => {
    const { enter, hand } = await createStage();
    await enter();
    const { gamepad } = hand('left').source;
    const pulse = vi.spyOn(gamepad.hapticActuators[0], 'pulse');
    expect(await hand('left').pulse(0.25, 0.1)).toBe(true);
    expect(pulse).toHaveBeenCalledWith(0.25, 100);
    gamepad.hapticActuators.length = 0;
    expect(await hand('left').pulse()).toBe(false);
  });

  test('gives way to a hand with 25 joints, and their models follow', async () => {
    const { xr, enter, hand, device, refresh, engine } = await createStage({ states: [new XRModelsState()] });
    await enter();
    expect(engine.stats.triangles).toBeGreaterThan(0);
    const controller = hand('right');
    device.primaryInputMode = 'hand';
    await refresh(2);
    const right = hand('right');
    expect([right.kind, right.joints.size, controller.grip.children, controller.parent]).toEqual([
      'hand',
      25,
      [],
      null,
    ]);
    const [thumb, finger] = ['thumb-tip', 'index-finger-tip'].map((name) => right.joints.get(name));
    const gap = () => vec3.distance(thumb.worldTranslation, finger.worldTranslation);
    const open = gap();
    device.hands.right.updatePinchValue(1);
    await refresh();
    expect(gap()).toBeLessThan(Math.min(open / 2, 0.03));
    expect([right.getButton('Select'), right.getButton('Trigger')]).toEqual([1, 0]);
    expect(finger.children[0].localScale[0]).toBeCloseTo(right.getJointRadius('index-finger-tip'));
    expect(right.getJointRadius('wrist')).toBeGreaterThan(0.01);
    await xr.exit();
    expect(finger.children).toEqual([]);
  });
});

test('a pointer tells what is pointed at and selected, and its beam ends there', async () => {
  const pointer = new XRPointerState();
  const { xr, enter, add, hand, press, device, refresh } = await createStage({
    states: [pointer, new XRModelsState()],
  });
  add('hidden', [0.25, 1.5, -1]).cullHint = 'Always';
  add('target', [0.25, 1.5, -2.5]);
  const heard = [];
  for (const name of ['hover', 'select'])
    pointer.on(name, (hit, { handedness }) => heard.push([name, handedness, hit?.geometry.name]));
  await enter();
  await press('trigger', 1);
  expect(pointer.getHit(hand('right')).distance).toBeCloseTo(2);
  expect(hand('right').getChild('beam').localScale[2]).toBeCloseTo(2);
  device.controllers.right.position.x = 3;
  await refresh();
  expect(heard).toEqual([
    ['hover', 'right', 'target'],
    ['select', 'right', 'target'],
    ['hover', 'right', undefined],
  ]);
  pointer.enabled = false;
  expect(xr.rig.getChild('beam')).toBeUndefined();
});

describe('grabbing', () => {
  async function createGrab() {
    const grab = new XRGrabState();
    const stage = await createStage({ states: [grab] });
    const heard = [];
    grab.on('grab', ({ name }, { handedness }) => heard.push(`${handedness} grabs ${name}`));
    grab.on('release', ({ name }, { handedness }) => heard.push(`${handedness} releases ${name}`));
    return { ...stage, grab, heard };
  }

  test('carries and turns what is in reach, under a parent that is turned and scaled', async () => {
    const { engine, enter, add, press, device, refresh, grab, hand } = await createGrab();
    const shelf = new Node('shelf').rotate(0.3, 1, 0).scale(2).move(1, 0, 0);
    engine.rootNode.attachChild(shelf);
    const cup = add('cup', [0, 0, 0], [0.03, 0.03, 0.03]);
    shelf.attachChild(cup.setLocalTranslation(shelf.worldToLocal([0.35, 1.5, -0.4])));
    grab.add(cup);
    await enter();
    await press('squeeze', 1);
    expect(grab.getHeld(hand('right'))).toBe(cup);
    const { position, quaternion } = device.controllers.right;
    position.set(0, 1, -1);
    quat.setAxisAngle(quaternion.quat, [0, 1, 0], Math.PI / 2);
    await refresh();
    expect([...cup.worldTranslation]).toEqual(near(0, 1, -1.1));
    expect([cup.parent, [...cup.localScale]]).toEqual([shelf, [1, 1, 1]]);
    const expected = quat.multiply(quat.create(), quaternion.quat, shelf.worldRotation);
    expect(Math.abs(quat.dot(cup.worldRotation, expected))).toBeCloseTo(1, 5);
  });

  test('gives the speed of a throw, in which a jump of the rig has no part', async () => {
    const { xr, enter, add, press, device, refresh, grab } = await createGrab();
    grab.add(add('ball', [0.25, 1.5, -2]));
    const release = vi.fn();
    grab.on('release', release);
    await enter();
    await press('squeeze', 1);
    for (let frame = 0; frame < 30; frame++) {
      if (frame === 28) xr.rig.move(50, 0, 0).rotate(0, Math.PI / 2, 0);
      device.controllers.right.position.z -= 0.06;
      await refresh();
    }
    await press('squeeze', 0);
    expect([...release.mock.calls[0][2]]).toEqual(near(-3, 0, 0));
  });

  test('takes nothing through a wall, passes from hand to hand, and lets go at the end', async () => {
    const { xr, enter, add, press, device, refresh, grab, heard } = await createGrab();
    grab.add(add('bar', [0, 1.5, -2], [1, 0.1, 0.1]));
    const wall = add('wall', [0, 1.5, -1], [1, 1, 0.01]);
    await enter();
    await press('squeeze', 1);
    await press('squeeze', 0);
    wall.removeFromParent();
    await press('trigger', 1);
    expect(heard).toEqual([]);
    await press('squeeze', 1);
    device.controllers.left.updateButtonValue('squeeze', 1);
    await refresh();
    await xr.exit();
    expect(heard).toEqual(['right grabs bar', 'right releases bar', 'left grabs bar', 'left releases bar']);
  });

  test('works with a pinch, and ends when the hand is gone', async () => {
    const { enter, add, device, refresh, grab, heard } = await createGrab();
    grab.add(add('cube', [0.25, 1.5, -0.4]));
    device.primaryInputMode = 'hand';
    await enter();
    device.hands.right.updatePinchValue(1);
    await refresh();
    device.hands.right.connected = false;
    await refresh();
    expect(heard).toEqual(['right grabs cube', 'right releases cube']);
  });
});

describe('teleporting', () => {
  async function createTeleport(options = () => ({})) {
    const stage = await createStage();
    const floor = stage.add('floor', [0, -0.1, 0], [20, 0.1, 20]);
    const teleport = new XRTeleportState(options(floor));
    stage.engine.states.attach(teleport);
    await stage.enter();
    const tilt = async (x, y) => {
      stage.device.controllers.right.updateAxes('thumbstick', x, -y);
      await stage.refresh();
    };
    return { ...stage, teleport, tilt };
  }

  test('lands where a ball would, when the stick is let go', async () => {
    const { xr, teleport, tilt } = await createTeleport();
    await tilt(0, 1);
    // A level throw from a height h, at the speed whose range is r, goes the root of 2hr.
    const z = -0.4 - Math.sqrt(2 * 1.5 * 8);
    expect([...teleport.target]).toEqual([0.25, 0, z].map((value) => expect.closeTo(value, 1)));
    expect([...xr.rig.getChild('ring').worldTranslation]).toEqual(near(...teleport.target));
    const [x, , landing] = teleport.target;
    await tilt(0, 0);
    expect([...xr.head.worldTranslation]).toEqual(near(x, 1.6, landing));
    expect(xr.rig.getChild('ring')).toBeUndefined();
  });

  test.each([
    ['a wall', [0, 1, -2], [2, 2, 0.1]],
    ['a table that is no floor', [0, 0.4, -4], [2, 0.4, 2]],
  ])('does not land on %s', async (_, place, extents) => {
    const { xr, teleport, tilt, add } = await createTeleport((floor) => ({ floors: [floor] }));
    add('obstacle', place, extents);
    await tilt(0, 1);
    expect(teleport.target).toBeUndefined();
    await tilt(0, 0);
    expect([...xr.rig.localTranslation]).toEqual([0, 0, 0]);
  });

  test('turns once for each flick to the side', async () => {
    const { engine, tilt } = await createTeleport(() => ({ turnAngle: Math.PI / 2 }));
    for (const x of [1, 1, 0.5, 1]) await tilt(x, 0);
    expect([...engine.camera.direction]).toEqual(near(1, 0, 0));
    for (const x of [0, -1]) await tilt(x, 0);
    expect([...engine.camera.direction]).toEqual(near(0, 0, -1));
  });
});
