import { EnvironmentCamera, FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import { registerLoaders } from '@engine/loaders';
import { vec3 } from 'gl-matrix';
import * as three from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { paintStudio } from '../../apps/gallery/src/examples/shared/studio.js';
import { createMeter } from '../support/light-meter.js';

const SIZE = 320;

async function drawTheirs(url, panorama, eye, target, near) {
  const renderer = new three.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
  renderer.setSize(SIZE, SIZE, false);
  renderer.toneMapping = three.NeutralToneMapping;
  const { width, height } = panorama.image;
  const scene = new three.Scene().add((await new GLTFLoader().loadAsync(url)).scene);
  scene.environment = new three.DataTexture(
    panorama.image.getData(),
    width,
    height,
    three.RGBAFormat,
    three.HalfFloatType,
  );
  const { EquirectangularReflectionMapping: mapping, LinearFilter: filter } = three;
  Object.assign(scene.environment, { mapping, minFilter: filter, magFilter: filter, needsUpdate: true });
  // It puts a panorama's middle along +x.
  scene.environmentRotation.y = Math.PI;
  const camera = new three.PerspectiveCamera(45, 1, near, 100 * near);
  camera.position.fromArray(eye);
  camera.lookAt(...target);
  renderer.render(scene, camera);
  const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d');
  context.drawImage(renderer.domElement, 0, 0);
  renderer.dispose();
  return new Uint8Array(context.getImageData(0, 0, SIZE, SIZE).data.buffer);
}

/** A model in the gallery's studio, as this engine and three.js draw it. */
export async function drawBoth(backend, url) {
  const { engine, bytes } = await createMeter(backend, SIZE);
  const model = await registerLoaders(engine.assets).loadModel(url);
  const { center, extents } = model.worldBound;
  const radius = vec3.length(extents);
  const eye = vec3.scaleAndAdd([], center, [0.6, 0.4, 2], radius);
  const panorama = paintStudio();
  engine.rootNode.attachChild(model).addLight(new EnvironmentCamera(engine).makeProbe(panorama));
  engine.viewPort.addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter()));
  engine.camera.setFrustum({ near: radius / 10, far: 10 * radius });
  engine.camera.setLocation(eye).lookAt(center);
  const ours = await bytes();
  engine.dispose();
  const theirs = await drawTheirs(url, panorama, eye, center, radius / 10);
  return [ours, theirs].map((data) => ({ width: SIZE, height: SIZE, data }));
}
