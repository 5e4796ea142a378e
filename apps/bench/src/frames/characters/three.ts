import { AnimationMixer } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import type { Backend, Contender } from '../contender.js';
import { createStage } from '../contenders/three-stage.js';
import type { Workload } from '../workload.js';
import { createModel, speedOf } from './model.js';

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const stage = await createStage(canvas, backend);
  const { scene, animations } = await new GLTFLoader().parseAsync(createModel(), '');
  const mixers = Array.from({ length: workload.count }, (_, i) => {
    const character = clone(scene);
    character.position.fromArray(workload.positions, 3 * i);
    stage.scene.add(character);
    const mixer = new AnimationMixer(character);
    mixer.clipAction(animations[0]).setEffectiveTimeScale(speedOf(i)).play();
    return mixer;
  });
  return {
    backend: stage.backend,
    render(): void {
      for (const mixer of mixers) mixer.update(1 / 60);
      stage.render();
    },
  };
}
