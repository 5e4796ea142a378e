import { Application, Asset, Color, createGraphicsDevice, Entity, StandardMaterial, TONEMAP_NONE } from 'playcanvas';
import { type Backend, BOX, CAMERA, type Contender, type Point, type Scene } from './scene.js';

/** It does not tell when its sort is done, so it gets this many frames, with a pause after each. */
const SETTLING_FRAMES = 4;
const PAUSE_MILLISECONDS = 150;

export async function createPlayCanvas(canvas: HTMLCanvasElement, backend: Backend, scene: Scene): Promise<Contender> {
  const device = await createGraphicsDevice(canvas, { deviceTypes: [backend], antialias: false });
  if (device.deviceType !== backend) throw new Error(`PlayCanvas fell back to ${device.deviceType}.`);
  const app = new Application(canvas, { graphicsDevice: device });
  app.scene.clusteredLightingEnabled = false;
  const camera = new Entity('camera');
  const { fovDegrees: fov, near: nearClip, far: farClip } = CAMERA;
  camera.addComponent('camera', { clearColor: Color.BLACK, fov, nearClip, farClip, toneMapping: TONEMAP_NONE });
  app.root.addChild(camera);

  const asset = new Asset('scan', 'gsplat', { url: scene.url, filename: 'scan.ply' });
  await new Promise((resolve, reject) => {
    asset.once('load', resolve);
    asset.once('error', reject);
    app.assets.add(asset);
    app.assets.load(asset);
  });
  const scan = new Entity('scan');
  scan.addComponent('gsplat', { asset });
  scan.setLocalEulerAngles(180, 0, 0);
  app.root.addChild(scan);
  if (scene.box) {
    const plain = { useLighting: false, useSkybox: false, diffuse: Color.BLACK, emissive: Color.WHITE };
    const material = Object.assign(new StandardMaterial(), plain);
    material.update();
    const box = new Entity('box');
    box.addComponent('render', { type: 'box', material });
    box.setLocalPosition(...BOX.centre);
    box.setLocalScale(BOX.side, BOX.side, BOX.side);
    app.root.addChild(box);
  }

  const render = (eye: Point): void => {
    camera.setLocalPosition(...eye);
    camera.lookAt(...CAMERA.target);
    app.update(1 / 60);
    app.fire('framerender');
    app.render();
  };
  return {
    render,
    async settle(eye): Promise<void> {
      for (let frame = 0; frame < SETTLING_FRAMES; frame++) {
        render(eye);
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
      }
    },
    dispose: () => app.destroy(),
  };
}
