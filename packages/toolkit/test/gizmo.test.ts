import { GuiCamera, InvalidArgumentError, Node, ParallelCamera } from '@engine/core';
import { headlessCanvas } from '@engine/testing';
import { mat3, quat, vec3 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { AxesAppState, ChaseCameraAppState, GizmoAppState, GridAppState, OrbitCameraAppState } from '../src/index.js';
import { createEngine } from './headless-engine.js';
import { FakeElement, FakePage } from './support/fake-page.js';

const [WIDTH, HEIGHT, SIZE] = [600, 400, 90];
const near = (values, digits = 6) => [...values].map((value) => expect.closeTo(value, digits));
const plus = (point, direction, times) => vec3.scaleAndAdd([], point, direction, times);
const AXES = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

const PARENTS = {
  'no parent': () => undefined,
  'a turned and scaled parent': () => new Node().move(1, -1, 0).rotate(0.3, 0.5, -0.2).scale(3),
  'a mirrored and uneven parent': () => new Node().rotate(0.2, -0.3, 0.1).scale(-2, 1, 1.5),
  'a parent 6,400 km out': () => new Node().move(6.4e6, -3e6, 1e6).rotate(0, 0.4, 0),
};

async function setUp(options = {}, parent?: Node, isParallel = false) {
  const sides = ['Left', 'Right', 'Top', 'Bottom'].flatMap((side) => [`border${side}Width`, `padding${side}`]);
  vi.stubGlobal('getComputedStyle', () => Object.fromEntries(sides.map((name) => [name, '0'])));
  const { engine, errors, draw } = await createEngine(headlessCanvas(WIDTH, HEIGHT));
  const canvas = Object.assign(new FakeElement('canvas', new FakePage()), {
    ...{ width: WIDTH, height: HEIGHT, offsetWidth: WIDTH },
    getBoundingClientRect: () => ({ left: 0, bottom: HEIGHT, width: WIDTH, height: HEIGHT }),
  });
  Object.defineProperty(engine, 'canvas', { value: canvas });
  const target = new Node('target').move(0.1, 0.2, -0.1).rotate(0.1, 0.2, 0.15);
  parent?.attachChild(target);
  if (isParallel) engine.camera = new ParallelCamera({ frustumHeight: 8 });
  const { camera } = engine;
  const origin = target.worldTranslation;
  camera.setLocation(plus(origin, [5, 4, 7], 1)).lookAt(plus(origin, [0.5, 0, 0], 1));
  const gizmo = new GizmoAppState({ target, ...options });
  engine.states.attach(gizmo);
  engine.renderFrame(0);

  const pointerAt = (point) => {
    const [x, y] = camera.getScreenCoordinates(point);
    return { clientX: x, clientY: HEIGHT - y, pointerId: 1, isPrimary: true, button: 0 };
  };
  const send = (type, point) => canvas.send(type, pointerAt(point));
  const drag = (from, ...through) => {
    send('pointerdown', from);
    for (const point of through) send('pointermove', point);
    send('pointerup', through.at(-1) ?? from);
  };
  /** The world length of an arrow. */
  const unit = SIZE / (pointerAt(origin).clientY - pointerAt(plus(origin, camera.up, 1)).clientY);
  const ownAxis = (name) =>
    vec3.normalize([], vec3.transformMat3([], AXES[name], mat3.fromMat4([], target.worldMatrix)));
  return { engine, errors, draw, canvas, camera, gizmo, target, origin, unit, ownAxis, pointerAt, send, drag };
}

describe.each(Object.keys(PARENTS).flatMap((name) => [false, true].map((isParallel) => [name, isParallel])))(
  'under %s, with parallel projection %s',
  (name, isParallel) => {
    const start = (options) => setUp(options, PARENTS[name](), isParallel);

    test('the point that is taken stays under the pointer, along each axis and in a plane', async () => {
      const { gizmo, target, origin, unit, ownAxis, drag } = await start({});
      const { localTranslation } = target;
      for (const space of ['World', 'Local']) {
        gizmo.space = space;
        const [x, y, z] = Object.keys(AXES).map((axis) => (space === 'World' ? AXES[axis] : ownAxis(axis)));
        const moves = [x, y, z].map((axis) => [plus(origin, axis, 0.9 * unit), vec3.scale([], axis, 1.25)]);
        moves.push([plus(plus(origin, x, 0.32 * unit), y, 0.32 * unit), plus(vec3.scale([], x, -1), y, 0.5)]);
        for (const [grip, shift] of moves) {
          drag(grip, plus(grip, shift, -0.3), plus(grip, shift, 1));
          expect(target.worldTranslation).toEqual(near(plus(origin, shift, 1), 4));
          target.setLocalTranslation(localTranslation);
        }
      }
    });

    test('a ring turns the target about its axis, the way that the pointer goes', async () => {
      const { camera, gizmo, target, origin, unit, drag } = await start({ mode: 'Rotate' });
      const { localRotation } = target;
      for (const [letter, axis] of Object.entries(AXES)) {
        gizmo.axes = letter;
        const toEye = vec3.negate([], camera.direction);
        const spoke = vec3.normalize([], plus(toEye, axis, -vec3.dot(toEye, axis)));
        const turned = vec3.transformQuat([], spoke, quat.setAxisAngle([], axis, 0.7));
        const mark = target.worldToLocal(plus(origin, spoke, 1));
        // The ring is drawn without perspective, so the nearer the pointer is to the middle, the better this holds.
        drag(plus(origin, spoke, 0.84 * unit), plus(origin, turned, 0.01));
        const now = vec3.normalize([], vec3.subtract([], target.localToWorld(mark), origin));
        expect(vec3.dot(now, axis)).toBeCloseTo(0, 5);
        expect(vec3.angle(now, turned)).toBeLessThan(0.02);
        target.setLocalRotation(localRotation);
      }
    });

    test("a knob scales along the target's own axis", async () => {
      const { target, origin, unit, ownAxis, drag } = await start({ mode: 'Scale' });
      const axis = ownAxis('Y');
      const knob = plus(origin, axis, unit);
      drag(knob, plus(origin, axis, unit / 2));
      expect(target.localScale).toEqual([1, expect.closeTo(0.5, 1), 1]);
      drag(knob, plus(origin, axis, -unit));
      expect(target.localScale[1]).toBeGreaterThan(0);
    });
  },
);

test('snapping lands on the grid in world space, and goes by steps otherwise', async () => {
  const { gizmo, target, origin, unit, ownAxis, drag } = await setUp({
    moveSnap: 0.5,
    rotateSnap: 0.25,
    scaleSnap: 0.5,
  });
  drag(plus(origin, AXES.X, unit), plus(origin, AXES.X, unit + 1.2));
  expect(target.localTranslation).toEqual(near([1.5, 0.2, -0.1], 12));

  target.setLocalTranslation(origin);
  gizmo.space = 'Local';
  drag(plus(origin, ownAxis('Y'), unit), plus(origin, ownAxis('Y'), unit + 1.2));
  expect(target.localTranslation).toEqual(near(plus(origin, ownAxis('Y'), 1)));

  const expected = quat.rotateY([], target.setLocalTranslation(origin).localRotation, 0.75);
  Object.assign(gizmo, { mode: 'Rotate', axes: 'Y' });
  const spokeAt = (angle) => target.localToWorld([0.85 * unit * Math.sin(angle), 0, 0.85 * unit * Math.cos(angle)]);
  drag(spokeAt(0), spokeAt(0.8));
  expect(target.localRotation).toEqual(near(expected, 12));

  Object.assign(gizmo, { mode: 'Scale', axes: 'XYZ' });
  target.setLocalScale(-2, 1, 0.5);
  drag(origin, plus(origin, [0, 1, 0], unit));
  expect(target.localScale).toEqual([-3, 1.5, 0.75]);
});

test('a drag is told from start to end, can be undone, and Escape takes it back', async () => {
  const { canvas, gizmo, target, origin, unit, send, drag } = await setUp();
  const [log, ends] = [[], []];
  for (const type of ['start', 'change', 'end']) gizmo.on(type, ({ handle }) => log.push(`${type} ${handle.axes}`));
  gizmo.on('end', (event) => ends.push(event));
  const grip = plus(origin, AXES.Y, unit);
  drag(grip, plus(grip, AXES.Y, 1), plus(grip, AXES.Y, 1), plus(grip, AXES.Y, 2));
  expect(log.splice(0)).toEqual(['start Y', 'change Y', 'change Y', 'end Y']);
  ends[0].undo();
  expect(target.localTranslation).toEqual(origin);
  ends[0].redo();
  expect(target.localTranslation).toEqual(near(plus(origin, AXES.Y, 2)));
  ends[0].undo();

  drag(grip);
  send('pointerdown', grip);
  send('pointermove', plus(grip, AXES.Y, 1));
  canvas.send('keydown', { key: 'Escape' });
  send('pointermove', plus(grip, AXES.Y, 2));
  send('pointerup', grip);
  expect(log.splice(0)).toEqual(['start Y', 'end Y', 'start Y', 'change Y', 'change Y', 'end Y']);
  expect([target.localTranslation, ends.map(({ changed }) => changed)]).toEqual([origin, [true, false, false]]);

  send('pointerdown', grip);
  gizmo.target = null;
  expect([log, gizmo.isDragging]).toEqual([['start Y', 'end Y'], false]);
});

test('a move stops at the horizon', async () => {
  const { canvas, target, origin, unit, send } = await setUp();
  send('pointerdown', plus(plus(origin, AXES.X, 0.32 * unit), AXES.Z, 0.32 * unit));
  canvas.send('pointermove', { pointerId: 1, clientX: 300, clientY: -5000 });
  expect(target.localTranslation).toEqual(origin);
});

test('handles keep their size, and those that point at the camera go', async () => {
  const { camera, gizmo, origin, pointerAt } = await setUp();
  for (const distance of [2, 500]) {
    camera.setLocation(plus(origin, AXES.Z, distance)).lookAt(origin);
    const { clientX, clientY } = pointerAt(origin);
    const at = (right, up) => gizmo.handleAt({ clientX: clientX + right, clientY: clientY - up })?.axes;
    expect([at(90, 0), at(0, 90), at(110, 0), at(30, 30), at(0, 0)]).toEqual(['X', 'Y', undefined, 'XY', 'All']);
  }
  camera.lookAtDirection(AXES.Z);
  expect(gizmo.handleAt({ clientX: WIDTH / 2, clientY: HEIGHT / 2 })).toBeUndefined();
});

test('cameras that move by themselves keep still during a drag', async () => {
  for (const create of [
    () => new OrbitCameraAppState({ autoRotate: true }),
    (target) => new ChaseCameraAppState({ target }),
  ]) {
    const { engine, camera, target, origin, send } = await setUp();
    engine.states.attach(create(target));
    engine.renderFrame(0.1);
    const location = [...camera.location];
    send('pointerdown', origin);
    send('pointermove', plus(origin, AXES.Y, 1));
    engine.renderFrame(0.1);
    expect([...camera.location]).toEqual(location);
    send('pointerup', origin);
    engine.renderFrame(0.1);
    expect([...camera.location]).not.toEqual(location);
  }
});

test('the gizmo, the grid and the axes leave the scene alone, and leave nothing behind', async () => {
  const { engine, errors, draw, gizmo } = await setUp({ mode: ['Move', 'Rotate', 'Scale'] });
  const states = [gizmo, new GridAppState(), new AxesAppState()];
  engine.states.attachAll(...states.slice(1));
  await draw();
  expect(engine.stats.drawCalls).toBe(6);
  expect(engine.rootNode.children).toEqual([]);
  engine.camera = new GuiCamera();
  await draw();
  for (const state of states) engine.states.detach(state);
  await draw();
  expect([engine.renderManager.mainViews.length, engine.viewPort.scenes.length, engine.stats.drawCalls]).toEqual([
    1, 1, 0,
  ]);
  expect(errors).toEqual([]);
});

test('bad input is refused by name', () => {
  for (const [make, message] of [
    [() => new GizmoAppState({ mode: 'translate' }), /Move, Rotate, Scale/],
    [() => new GizmoAppState({ space: 'local' }), /World, Local/],
    [() => new GizmoAppState({ axes: 'xz' }), /capital letters/],
    [() => new GizmoAppState({ rotateSnap: 15 }), /radians/],
    [() => new GizmoAppState({ target: {} }), /spatial or null/],
    [() => new GizmoAppState({ snap: 1 }), /moveSnap/],
    [() => new GizmoAppState().on('drag', () => {}), /start, change, end/],
    [() => new GridAppState({ spacing: 0 }), /above 0/],
    [() => new AxesAppState({ at: 'Left' }), /BottomLeft/],
  ]) {
    expect(make).toThrow(InvalidArgumentError);
    expect(make).toThrow(message);
  }
});
