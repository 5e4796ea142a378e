import { CameraControl, Engine } from '@engine/core';
import type { DriverFactory } from '@engine/core/driver';
import { EnvironmentCamera } from '@engine/effects';
import { registerLoaders } from '@engine/loaders';
import { createCanvas, type Renderer, readCanvas } from './renderer.js';

export async function startEngine(driver: DriverFactory, studio: string): Promise<Renderer> {
  const canvas = createCanvas();
  const engine = await Engine.create({ canvas, drivers: [driver], samples: 1 });
  const { rootNode, viewPort } = engine;
  engine.on('warning', (message) => console.warn(message));
  const assets = registerLoaders(engine.assets);
  const probe = new EnvironmentCamera(engine).makeProbe(await assets.loadTexture(studio, { wrapS: 'Repeat' }));
  viewPort.backgroundColor = [0, 0, 0, 1];
  return async (url, lighting) => {
    const model = await assets.loadModel(url);
    rootNode.attachChild(model);
    if (lighting === 'environment') rootNode.addLight(probe);
    const control = rootNode.getChild('fidelity-camera')?.getControl(CameraControl) as CameraControl;
    viewPort.camera = control.camera;
    // The first frame moves the camera and the lights to their nodes.
    for (let frame = 0; frame < 2; frame++) {
      await engine.ready();
      engine.renderFrame(0);
    }
    const picture = readCanvas(canvas);
    rootNode.removeLight(probe).detachChild(model);
    return picture;
  };
}
