import { type Camera, GuiCamera, ParallelCamera, PerspectiveCamera, Plane } from '@engine/core';
import type { Input } from '../../j3o/input.js';
import type { Codec, Codecs } from '../codec.js';
import type { Output } from '../output.js';

/** Cameras that wrap one another have the very same `location`, and so the file has one array for them all. */
const firstAt = new WeakMap<object, Camera>();

function write(camera: Camera, output: Output): void {
  output.write('name', camera.name);
  output.write('location', camera.location);
  output.writeNumbers('rotation', camera.rotation);
  output.writeNumbers('focus', camera.focus);
  output.writeNumbers('size', [camera.width, camera.height]);
  output.writeNumbers('depthRange', [camera.frustumNear, camera.frustumFar]);
  output.writeNumbers('projection', camera.projectionOverride);
  output.writeNumbers('clipPlane', camera.clipPlane);
  if (!hasSides(camera)) return;
  output.writeNumbers('sides', [camera.frustumLeft, camera.frustumRight, camera.frustumBottom, camera.frustumTop]);
  output.write('autoAspect', camera.autoAspect);
}

function fill(camera: Camera, input: Input): void {
  const [width, height] = input.readNumbers('size');
  const [near, far] = input.readNumbers('depthRange');
  const [left, right, bottom, top] = input.readNumbers('sides', []);
  camera.name = input.readString('name');
  camera.resize(width, height);
  camera.setLocation(input.readNumbers('location')).lookAt(input.readNumbers('focus'));
  camera.setRotation(input.readNumbers('rotation')).setFrustum({ near, far, left, right, bottom, top });
  if (hasSides(camera)) camera.autoAspect = input.readBoolean('autoAspect');
  camera.setProjectionMatrix(input.has('projection') ? input.readNumbers('projection') : null);
  const [x, y, z, d] = input.readNumbers('clipPlane', []);
  camera.setClipPlane(input.has('clipPlane') ? new Plane([x, y, z], -d) : null);
}

function hasSides(camera: Camera): camera is PerspectiveCamera | ParallelCamera {
  return camera instanceof PerspectiveCamera || camera instanceof ParallelCamera;
}

const cameraCodec = (type: new (wrapped?: Camera) => Camera): Codec<Camera> => ({
  type,
  samples: () => [new type()],
  write,
  fill,
  create(input) {
    const location = input.require('location', Array);
    const camera = new type(firstAt.get(location));
    firstAt.set(location, camera);
    return camera;
  },
});

export const cameraCodecs: Codecs = {
  'engine.PerspectiveCamera': cameraCodec(PerspectiveCamera),
  'engine.ParallelCamera': cameraCodec(ParallelCamera),
  'engine.GuiCamera': cameraCodec(GuiCamera),
};
