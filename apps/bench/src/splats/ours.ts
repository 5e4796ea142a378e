import { Box, Engine, Geometry, type PerspectiveCamera } from '@engine/core';
import { plyLoader } from '@engine/loaders';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { type Backend, BOX, CAMERA, type Contender, type Point, type Scene } from './scene.js';

export async function createOurs(canvas: HTMLCanvasElement, backend: Backend, scene: Scene): Promise<Contender> {
  const engine = await Engine.create({ canvas, drivers: [backend === 'webgpu' ? webgpu() : webgl2()], samples: 1 });
  const camera = engine.camera as PerspectiveCamera;
  camera.fovDegrees = CAMERA.fovDegrees;
  camera.setFrustum({ near: CAMERA.near, far: CAMERA.far });
  engine.assets.registerLoader(plyLoader);
  engine.rootNode.attachChild(await engine.assets.loadModel(scene.url));
  if (scene.box) {
    const material = (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('Color', [1, 1, 1, 1]);
    const half = BOX.side / 2;
    engine.rootNode.attachChild(
      new Geometry('box', new Box(half, half, half), material).setLocalTranslation(BOX.centre),
    );
  }
  const look = (eye: Point): unknown => camera.setLocation(eye).lookAt(CAMERA.target);
  return {
    render(eye): void {
      look(eye);
      engine.renderFrame(1 / 60);
    },
    settle(eye): Promise<void> {
      look(eye);
      return engine.ready();
    },
    dispose: () => engine.dispose(),
  };
}
