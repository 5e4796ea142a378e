import type { AnimComponent, AnimTrack, Asset, ContainerResource } from 'playcanvas';
import type { Backend, Contender } from '../contender.js';
import { createStage } from '../contenders/playcanvas.js';
import type { Workload } from '../workload.js';
import { CLIP, createModel, speedOf } from './model.js';

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const { app, ...stage } = await createStage(canvas, backend);
  const url = URL.createObjectURL(new Blob([createModel()]));
  const asset = await new Promise<Asset>((resolve, reject) => {
    app.assets.loadFromUrlAndFilename(url, 'starfish.gltf', 'container', (error, loaded) =>
      loaded ? resolve(loaded) : reject(error),
    );
  });
  const container = asset.resource as ContainerResource & { animations: Asset[] };
  const { count, positions } = workload;
  for (let i = 0; i < count; i++) {
    const character = container.instantiateRenderEntity({ castShadows: false, receiveShadows: false });
    character.setLocalPosition(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
    app.root.addChild(character);
    const anim = character.addComponent('anim', { activate: true, speed: speedOf(i) }) as AnimComponent;
    anim.assignAnimation(CLIP, container.animations[0].resource as AnimTrack);
  }
  return stage;
}
