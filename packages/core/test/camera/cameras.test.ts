import { mat4, vec3, vec4 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { BoundingBox, BoundingSphere, Plane } from '../../src/base/math/index.js';
import { type Camera, GuiCamera, ParallelCamera, PerspectiveCamera } from '../../src/scene/camera/index.js';
import { Dice, expectNear } from '../support/dice.js';
import { randomCamera } from './random-camera.js';

/** Whether the rasteriser would keep the point. */
function isDrawn(camera: Camera, point: vec3) {
  const [x, y, z, w] = vec4.transformMat4([], [...point, 1], camera.viewProjectionMatrix);
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= w;
}

const matrix = () => new Float64Array(16);

describe('pose', () => {
  test('a new camera has the documented view', () => {
    const camera = new PerspectiveCamera();
    camera.resize(400, 200);
    expect([camera.location, camera.direction, camera.left, camera.up]).toEqual([
      [0, 0, 10],
      [0, 0, -1],
      [-1, 0, 0],
      [0, 1, 0],
    ]);
    expect(camera.fovDegrees).toBeCloseTo(45, 10);
    expectNear(camera.projectionMatrix, mat4.perspective(matrix(), Math.PI / 4, 2, 1, 1000));
  });

  test('lookAt agrees with gl-matrix', () => {
    const dice = new Dice(1);
    const camera = new PerspectiveCamera();
    for (let round = 0; round < 200; round++) {
      const [eye, target, up] = [dice.point(9), dice.point(9), dice.direction()];
      camera.setLocation(eye).lookAt(target, up);
      expectNear(camera.viewMatrix, mat4.lookAt(matrix(), eye, target, up));
    }
  });

  test('looking straight down or up continues a tilt from -z', () => {
    const camera = new PerspectiveCamera().setLocation(0, 5, 0);
    expectNear([...camera.lookAt([0, 0, 0]).direction, ...camera.up], [0, -1, 0, 0, 0, -1]);
    expectNear([...camera.lookAt([0, 9, 0]).direction, ...camera.up], [0, 1, 0, 0, 0, 1]);
    expectNear(camera.lookAt(camera.location).direction, [0, 1, 0]);
  });

  test('an edit in place is seen, and the version changes only with the view', () => {
    const camera = new PerspectiveCamera();
    const { version, viewMatrix, cullPlanes } = camera;
    camera.setLocation(0, 0, 10).resize(1, 1);
    expect(camera.version).toBe(version);
    vec3.add(camera.location, camera.location, [1, 0, 0]);
    expect(camera.version).not.toBe(version);
    expect(camera.viewMatrix).toBe(viewMatrix);
    expect(camera.cullPlanes).toBe(cullPlanes);
    expect(viewMatrix[12]).toBe(-1);
  });
});

describe('projection', () => {
  test('an explicit frustum is kept through resizes until autoAspect is back', () => {
    const frustum = { left: -1, right: 3, bottom: 0.5, top: 2, near: 2, far: 50 };
    for (const [camera, project] of [
      [new PerspectiveCamera(), mat4.frustum],
      [new ParallelCamera(), mat4.ortho],
    ] as const) {
      camera.setFrustum(frustum).resize(300, 300);
      expectNear(camera.projectionMatrix, project(matrix(), -1, 3, 0.5, 2, 2, 50));
      camera.autoAspect = true;
      expectNear(camera.projectionMatrix, project(matrix(), 0.25, 1.75, 0.5, 2, 2, 50));
    }
  });

  test('moving the near plane keeps the field of view, and the far one may be infinite', () => {
    const camera = new PerspectiveCamera({ fovDegrees: 60, aspect: 1.5, far: Infinity });
    camera.frustumNear = 0.1;
    expectNear(camera.projectionMatrix, mat4.perspective(matrix(), Math.PI / 3, 1.5, 0.1, Infinity));
    expect(camera.contains(new BoundingSphere([0, 0, -1e12], 1))).toBe('Inside');
  });

  test('an override rules until it is removed', () => {
    const camera = new PerspectiveCamera();
    const own = [...camera.projectionMatrix];
    const wide = mat4.ortho(matrix(), -99, 99, -99, 99, 1, 20);
    const aside = new BoundingSphere([50, 0, 0], 1);
    expect(camera.setProjectionMatrix(wide).contains(aside)).toBe('Inside');
    expectNear(camera.viewProjectionMatrix, mat4.multiply(matrix(), wide, camera.viewMatrix));
    expect(camera.setProjectionMatrix(null).contains(aside)).toBe('Outside');
    expectNear(camera.projectionMatrix, own);
  });

  test('a GUI camera maps a unit to a pixel, at any z', () => {
    const camera = new GuiCamera();
    camera.setFrustum({ near: 1, far: 2 }).resize(640, 480);
    expect(camera.clone().frustumFar).toBe(2);
    for (const z of [0, 5, -1e30, 1e30]) {
      expectNear(vec3.transformMat4([], [160, 480, z], camera.viewProjectionMatrix), [-0.5, 1, 0]);
      expect(camera.contains(new BoundingSphere([20, 20, z], 5))).toBe('Inside');
      expect(camera.contains(new BoundingSphere([650, 20, z], 5))).toBe('Outside');
    }
  });

  test('a clip plane removes its other side and keeps the order of depths, from either side', () => {
    const dice = new Dice(2);
    const counts = { kept: 0, clipped: 0 };
    for (let round = 0; round < 300; round++) {
      const plain = randomCamera(dice);
      const onPlane = vec3.scaleAndAdd([], plain.location, plain.direction, dice.number(2, 9));
      const plane = new Plane().setOriginNormal(onPlane, dice.direction());
      const keep = dice.pick(['Positive', 'Negative'] as const);
      const camera = plain.clone().setClipPlane(plane, keep);
      for (let i = 0; i < 20; i++) {
        const pixel = [dice.number(0, plain.width), dice.number(0, plain.height)];
        const depth = dice.number(0, 0.99);
        const point = plain.getWorldCoordinates(pixel, depth);
        const kept = plane.whichSide(point) === keep;
        counts[kept ? 'kept' : 'clipped']++;
        expect(isDrawn(camera, point)).toBe(kept);
        expect(camera.contains(new BoundingSphere(point))).toBe(kept ? 'Inside' : 'Outside');
        const depthOf = (world: vec3) => vec3.transformMat4([], world, camera.viewProjectionMatrix)[2];
        expect(depthOf(plain.getWorldCoordinates(pixel, depth + 0.01))).toBeGreaterThan(depthOf(point));
      }
      expectNear(camera.setClipPlane(null).projectionMatrix, plain.projectionMatrix);
    }
    expect(Math.min(counts.kept, counts.clipped)).toBeGreaterThan(1000);
  });

  test('a zero size keeps every value finite', () => {
    for (const camera of [new PerspectiveCamera(), new ParallelCamera(), new GuiCamera()]) {
      for (const [width, height] of [
        [0, 0],
        [0, 5],
        [5, 0],
      ]) {
        camera.resize(width, height);
        const values = [camera.viewProjectionMatrix, camera.cullPlanes, camera.getWorldCoordinates([0, 0], 0.5)];
        expect(values.flatMap((each) => Array.from(each)).every(Number.isFinite)).toBe(true);
      }
    }
  });
});

describe('culling', () => {
  test('never drops a visible volume, and calls one inside only if all of it is drawn', () => {
    const dice = new Dice(3);
    const counts = { Outside: 0, Inside: 0, Intersects: 0 };
    for (let round = 0; round < 3000; round++) {
      const camera = randomCamera(dice);
      const volume = dice.volume(4, 1);
      vec3.add(
        volume.center,
        volume.center,
        vec3.scaleAndAdd([], camera.location, camera.direction, dice.number(0, 20)),
      );
      const verdict = camera.contains(volume);
      counts[verdict]++;
      const drawn = Array.from({ length: 30 }, () => isDrawn(camera, dice.pointIn(volume)));
      if (verdict !== 'Intersects') expect(drawn).not.toContain(verdict === 'Outside');
    }
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(300);
  });

  test("a parent's plane state gives the answer that a full test does", () => {
    const dice = new Dice(4);
    for (let round = 0; round < 1000; round++) {
      const camera = randomCamera(dice);
      const child = dice.volume(9);
      const state = camera.cull(child.merge(dice.volume(9)));
      expect(state < 0 ? -1 : camera.cull(child, state)).toBe(camera.cull(child));
    }
    expect(new PerspectiveCamera().cull(new BoundingSphere([99, 0, 0]), 0b10)).toBe(0b111111);
  });

  test('handles infinite volumes', () => {
    const camera = new ParallelCamera();
    expect(camera.contains(new BoundingBox([0, 0, 0], [Infinity, 1, Infinity]))).toBe('Intersects');
    expect(camera.contains(new BoundingBox([0, 50, 0], [Infinity, 1, Infinity]))).toBe('Outside');
    expect(camera.contains(new BoundingSphere([0, 0, 99], Infinity))).toBe('Intersects');
  });
});

describe('screen coordinates', () => {
  test('start at the bottom left, with depth from 0 to 1', () => {
    const camera = new PerspectiveCamera({ fovDegrees: 90, near: 2, far: 6 });
    camera.resize(200, 100);
    expectNear(camera.getScreenCoordinates([-4, -2, 8]), [0, 0, 0]);
    expectNear(camera.getScreenCoordinates([12, 6, 4]), [200, 100, 1]);
    expectNear([camera.getViewToProjectionZ(3), camera.distanceToNearPlane([7, 7, 5])], [0.5, 3]);
  });

  test('round-trip', () => {
    const dice = new Dice(5);
    for (let round = 0; round < 500; round++) {
      const camera = round % 5 ? randomCamera(dice) : new GuiCamera(randomCamera(dice));
      const screen = [dice.number(0, camera.width), dice.number(0, camera.height), dice.number()];
      const world = camera.getWorldCoordinates([screen[0], screen[1]], screen[2]);
      expect(isDrawn(camera, world)).toBe(true);
      expectNear(camera.getScreenCoordinates(world), screen, 1e-6);
    }
  });
});

describe('wrapping', () => {
  test('shares the pose in both directions, but not the frustum', () => {
    const inner = new PerspectiveCamera();
    const outer = new ParallelCamera(inner);
    const { version } = outer;
    inner.setLocation(1, 2, 3);
    expect([outer.location, outer.version === version]).toEqual([[1, 2, 3], false]);
    outer.lookAt([9, 2, 3]);
    outer.frustumFar = 5;
    expectNear([...inner.direction, inner.frustumFar], [1, 0, 0, 1000]);
    expect(outer.clone().setLocation(0, 0, 0).location).not.toEqual(inner.location);
  });

  test('keeps what was looked at in its place on the screen', () => {
    const dice = new Dice(6);
    for (let round = 0; round < 100; round++) {
      const inner = randomCamera(dice);
      const target = dice.point(20);
      inner.lookAt(target);
      const outer = inner.isParallelProjection ? new PerspectiveCamera(inner) : new ParallelCamera(inner);
      const beside = vec3.scaleAndAdd([], vec3.add([], target, inner.up), inner.left, 2);
      const [before, after] = [inner, outer].map((camera) => [...camera.getScreenCoordinates(beside)].slice(0, 2));
      expectNear(after, before, 1e-6);
    }
  });

  test('repairs depth ranges that the new mode cannot have', () => {
    expect(new ParallelCamera(new PerspectiveCamera({ far: Infinity })).frustumFar).toBeLessThan(Infinity);
    const camera = new PerspectiveCamera(new ParallelCamera({ near: -9, far: -1 }));
    expect(camera.contains(new BoundingSphere())).toBe('Inside');
  });
});

test('bad input is a named error that changes nothing', () => {
  const camera = new PerspectiveCamera();
  const before = [...camera.viewProjectionMatrix];
  const NAN = Number.NaN;
  for (const attempt of [
    () => camera.setFrustum({ near: 5, far: 5 }),
    () => camera.setFrustum({ near: 0 }),
    () => camera.setFrustum({ far: NAN }),
    () => camera.setFrustum({ near: 2, left: 1, right: -1 }),
    () => camera.setFrustum({ top: Infinity }),
    () => camera.setFrustumPerspective({ fovDegrees: 180, near: 2 }),
    () => camera.setFrustumPerspective({ fovDegrees: 30, near: 2000 }),
    () => camera.setFrustumPerspective({ near: 2, aspect: 0 }),
    () => camera.setLocation(0, NAN, 0),
    () => camera.setLocation([1, 2]),
    () => camera.setRotation([0, 0, 0, 0]),
    () => camera.lookAt([Infinity, 0, 0]),
    () => camera.lookAt([1, 0, 0], [0, 0, 0]),
    () => camera.lookAtDirection([0, 0, 0]),
    () => camera.resize(-1, 5),
    () => camera.resize(NAN, 5),
    () => camera.setProjectionMatrix(matrix()),
    () => camera.setClipPlane(new Plane(), 'None' as never),
    () => vec3.set(camera.location, NAN, 0, 0) && camera.viewMatrix,
    () => Object.assign(camera, { frustumNear: 1000 }),
    () => new GuiCamera().setFrustum({ left: 0 }),
    () => new ParallelCamera({ far: Infinity }),
    () => new ParallelCamera({ frustumHeight: 0 }),
  ]) {
    expect(attempt).toThrow(InvalidArgumentError);
    expect([...camera.viewProjectionMatrix]).toEqual(before);
  }
});
