import { AnimComposer } from '@engine/animation';
import { Engine, MemoryLocator, type Spatial } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, type Workload } from '../workload.js';
import { CLIP, createModel, speedOf } from './model.js';

export async function addCharacters(engine: Engine, { count, positions }: Workload): Promise<Spatial[]> {
  engine.camera.setLocation(0, 0, CAMERA.distance);
  registerLoaders(engine.assets).registerLocator(new MemoryLocator({ 'starfish.gltf': createModel() }));
  const model = await engine.assets.loadModel('starfish.gltf');
  const characters = Array.from({ length: count }, (_, i) => {
    const character = model.clone().setLocalTranslation(positions.subarray(3 * i, 3 * i + 3));
    (character.getControl(AnimComposer) as AnimComposer).setCurrentAction(CLIP).speed = speedOf(i);
    engine.rootNode.attachChild(character);
    return character;
  });
  await engine.ready();
  return characters;
}

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const engine = await Engine.create({ canvas, drivers: [{ webgl2, webgpu }[backend]()], samples: 1 });
  await addCharacters(engine, workload);
  return { backend: engine.backend, render: (): void => engine.renderFrame(1 / 60) };
}
