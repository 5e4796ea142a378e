import { CameraControl, ParallelCamera } from '@engine/core';
import { expect, test } from 'vitest';
import { Fixture } from './gltf-fixture.js';

const near = (values) => values.map((value) => expect.closeTo(value, 5));

test('cameras keep their lenses and follow their nodes, in each copy of the model', async () => {
  const { assets, model, warnings } = await new Fixture({
    scenes: [{ nodes: [0, 1, 2] }],
    nodes: [
      {
        name: 'Left',
        camera: 0,
        translation: [1, 2, 3],
        rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2],
        scale: [2, 2, 2],
      },
      { name: 'Plan', camera: 1 },
      { name: 'Broken', camera: 2 },
    ],
    cameras: [
      { type: 'perspective', perspective: { yfov: Math.PI / 3, znear: 0.1 } },
      { type: 'orthographic', orthographic: { xmag: 4, ymag: 2, znear: 0, zfar: 50 } },
      { type: 'perspective', perspective: { yfov: 0, znear: 1 } },
    ],
  }).load();
  const [left, plan, broken] = model.children.map((child) => child.getControl(CameraControl));
  expect([left.camera.fovDegrees, left.camera.frustumNear, left.camera.frustumFar]).toEqual([60, 0.1, Infinity]);
  expect([plan.camera instanceof ParallelCamera, plan.camera.frustumHeight]).toEqual([true, 4]);
  expect(broken).toBeFalsy();
  expect(warnings).toEqual([expect.stringContaining('cameras[2] is left out')]);

  model.setLocalTranslation(10, 0, 0);
  left.follow();
  expect([...left.camera.location, ...left.camera.direction, ...left.camera.up]).toEqual(
    near([11, 2, 3, -1, 0, 0, 0, 1, 0]),
  );
  const other = (await assets.loadModel('model.glb')).children[0].getControl(CameraControl);
  expect([...other.camera.location]).toEqual([1, 2, 3]);
});
