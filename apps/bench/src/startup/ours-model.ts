import { AssetManager, DirectionalLight, type DriverFactory, Engine, type Spatial } from '@engine/core';
import { gltfLoader } from '@engine/loaders';
import { beginWork, nextTask, reportFirstFrame, SUN } from './stage.js';

async function prepare(engine: Engine, model: Spatial): Promise<void> {
  engine.rootNode.addLight(new DirectionalLight({ direction: SUN }));
  engine.rootNode.attachChild(model);
  await engine.ready();
}

export async function drawModel(canvas: HTMLCanvasElement, drivers: DriverFactory[]): Promise<void> {
  const assets = new AssetManager().registerLoader(gltfLoader);
  const [model, engine] = await Promise.all([
    assets.loadModel('model.glb'),
    Engine.create({ canvas, drivers, assets }),
  ]);
  await prepare(engine, model);
  engine.renderFrame();
  reportFirstFrame(canvas);
}

export async function drawLargeScene(canvas: HTMLCanvasElement, drivers: DriverFactory[]): Promise<void> {
  const engine = await Engine.create({ canvas, drivers, samples: 1 });
  await beginWork();
  const model = await engine.assets.registerLoader(gltfLoader).loadModel('large.glb');
  await nextTask();
  await prepare(engine, model);
  await nextTask();
  engine.renderFrame();
  reportFirstFrame(canvas);
}
