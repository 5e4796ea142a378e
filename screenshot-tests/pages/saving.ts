import { AnimComposer } from '@engine/animation';
import {
  AmbientLight,
  type BoundingBox,
  DirectionalLight,
  Engine,
  LightProbe,
  Node,
  type SceneProcessor,
  Spatial,
  TextureKey,
  UrlLocator,
} from '@engine/core';
import {
  DirectionalLightShadowRenderer,
  EnvironmentCamera,
  FilterPostProcessor,
  ParticleEmitter,
  SelectionOutline,
} from '@engine/effects';
import { BinaryExporter, BinaryImporter, registerLoaders } from '@engine/loaders';
import type { Backend } from '@engine/testing/playwright';
import { type Capture, captureScene, comparePictures, isBlank, type Picture } from '@engine/testing/screenshot';
import { BillboardControl, BitmapText, Picture as GuiPicture } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import { addStillLife } from '../../apps/gallery/src/examples/shared/still-life.js';
import { driverFor } from '../support/drivers.js';
import { createRandomScene, type RandomScene } from '../support/random-scene.js';

/** A picture now, and another a little later. */
async function draw(engine: Engine, { scene, camera, filters }: RandomScene): Promise<Picture[]> {
  engine.rootNode.detachAllChildren().attachChild(scene);
  engine.viewPort.camera = camera;
  engine.viewPort.addProcessor(filters);
  const pictures: Picture[] = [];
  for (const seconds of [0, 0.3]) {
    await engine.ready();
    engine.renderFrame(seconds);
    await engine.ready();
    engine.renderFrame(0);
    pictures.push(await engine.readPixels());
  }
  engine.viewPort.removeProcessor(filters);
  return pictures;
}

/** What is wrong with each seed's scene once it is saved and loaded. */
export async function roundTripFaults(backend: Backend, seeds: number[], png: Uint8Array): Promise<string[]> {
  const engine = await Engine.create({ canvas: new OffscreenCanvas(128, 96), drivers: [driverFor(backend)] });
  const faults: string[] = [];
  const onWarning = (message: string): void => void faults.push(message);
  engine.assets.on('warning', onWarning);
  for (const seed of seeds) {
    const original = await createRandomScene(seed, engine.assets, png);
    // It is saved in the middle of its life.
    await draw(engine, original);
    const bytes = await new BinaryExporter({ onWarning }).save(original);
    const expected = await draw(engine, original);
    const actual = await draw(engine, await new BinaryImporter(engine.assets).load<RandomScene>(bytes));
    for (const [i, picture] of expected.entries()) {
      const { pixels } = comparePictures(picture, actual[i], 0);
      if (pixels > 0 || isBlank(picture)) faults.push(`seed ${seed}, picture ${i}: ${pixels || 'no'} pixels differ`);
    }
  }
  engine.dispose();
  return faults;
}

/** For a scene with a text, a picture, shadows and an outline: the share of pixels that differ once it is loaded, without and with its processors. */
export async function dressedSceneDifferences(backend: Backend, png: Uint8Array): Promise<number[]> {
  const engine = await Engine.create({ canvas: new OffscreenCanvas(160, 120), drivers: [driverFor(backend)] });
  const { rootNode, viewPort, assets } = engine;
  const capture = async (): Promise<Picture> => {
    for (const _ of [0, 1]) await engine.ready().then(() => engine.renderFrame(0));
    return engine.readPixels();
  };
  const sun = new DirectionalLight({ direction: [1, -1, -0.5] });
  const text = new BitmapText({ text: 'Saved', size: 1 }).setColor(0, 2, 'red').addControl(new BillboardControl());
  const texture = await assets.loadAssetFromBytes(new TextureKey('a.png'), png);
  await addStillLife(engine);
  rootNode.addLight(sun).shadowMode = 'CastAndReceive';
  const selection = [...rootNode].slice(-1);
  rootNode.attachChild(text.move(-1, 2, 0)).attachChild(new GuiPicture({ texture }).move(-3, 1, 0));
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { shadowMapSize: 256, splits: 1, shadowZExtend: 20 }));
  viewPort.addProcessor(new SelectionOutline({ selection, color: 'lime' }));
  const expected = await capture();
  const onWarning = (message: string): never => {
    throw new Error(message);
  };
  const bytes = await new BinaryExporter({ onWarning }).save([rootNode, viewPort.processors]);
  const [scene, processors] = await new BinaryImporter(assets).load<[Node, SceneProcessor[]]>(bytes);
  for (const processor of viewPort.processors) viewPort.removeProcessor(processor);
  viewPort.clearScenes().attachScene(scene);
  const bare = await capture();
  for (const processor of processors) viewPort.addProcessor(processor);
  const whole = await capture();
  engine.dispose();
  return [bare, whole].map((picture) => comparePictures(expected, picture, 0).pixels);
}

/** A model is shown part of the way through its last clip, and filters and lights with a still life. */
export function captureFile(backend: Backend, root: string, path: string, size: number): Promise<Capture> {
  const setup = async (engine: Engine): Promise<void> => {
    registerLoaders(engine.assets)
      .registerLocator(new UrlLocator(root))
      .on('warning', () => {});
    const asset = await engine.assets.loadAsset(path);
    if (!(asset instanceof Spatial)) {
      const scene = await addStillLife(engine);
      if (asset instanceof LightProbe) {
        for (const light of engine.rootNode.localLights) light.enabled = false;
        new EnvironmentCamera(engine).updateProbes(scene.addLight(asset));
      }
      if (asset instanceof FilterPostProcessor) engine.viewPort.addProcessor(asset);
      return;
    }
    const model = asset;
    const composer = model.getControl(AnimComposer);
    const clip = composer?.clipNames.toSorted().at(-1);
    if (clip) composer?.setCurrentAction(clip);
    composer?.update(0);
    for (const emitter of [...model].filter((part) => part instanceof ParticleEmitter)) {
      emitter.seed = 1;
      // One that the game sets off in bursts.
      emitter.particlesPerSec ||= 20;
    }
    const { center, extents } = new Node().attachChild(model).worldBound as BoundingBox;
    const radius = vec3.length(extents) || 4;
    engine.rootNode.attachChild(model).addLight(new AmbientLight({ color: [0.3, 0.3, 0.3] }));
    engine.rootNode.addLight(new DirectionalLight({ direction: [-0.4, -0.7, -0.6] }));
    engine.viewPort.backgroundColor = [0.1, 0.12, 0.16, 1];
    engine.camera.setFrustum({ near: radius / 4, far: radius * 8 });
    engine.camera.setLocation(vec3.scaleAndAdd([], center, [0.9, 0.9, 2], radius)).lookAt(center);
  };
  return captureScene({ setup, size: [size, size], time: 0.5, steps: 2 }, driverFor(backend));
}
