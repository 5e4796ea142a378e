import { AnimComposer, ArmatureMask, type BlendAction, SkinningControl } from '@engine/animation';
import { Box, Cone, type Engine, Geometry, type Spatial } from '@engine/core';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { addDaylight, matte } from './shared/still-life.js';

const composerOf = (model: Spatial): AnimComposer => model.getControl(AnimComposer) as AnimComposer;

function setPace(model: Spatial, pace: number): void {
  (composerOf(model).action('Move') as BlendAction).blendSpace.setValue(pace);
}

export default {
  title: 'Animation',
  description:
    'The slider blends idle, walk and run in phase. Behind, clones wave on a masked layer. The five are one draw.',
  time: 0.55,
  steps: 3,
  inputs: [
    {
      label: 'Idle, walk, run',
      min: 0,
      max: 2,
      value: 1,
      apply: (engine: Engine, pace: number) => setPace(engine.rootNode.getChild('hero') as Spatial, pace),
    },
    {
      label: 'Speed',
      min: -2,
      max: 2,
      value: 1,
      apply(engine: Engine, speed: number): void {
        for (const spatial of engine.rootNode.children) {
          if (spatial.getControl(AnimComposer)) composerOf(spatial).globalSpeed = speed;
        }
      },
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const hero = await createCharacter(engine);
    const skinning = hero.getControl(SkinningControl) as SkinningControl;
    composerOf(hero).setCurrentAction('Move');
    setPace(hero, 1);

    const arm = new ArmatureMask(skinning.armature).addFromJoint('arm.R');
    for (let i = 0; i < 4; i++) {
      const clone = hero.clone().setLocalTranslation([-2.9, -1.9, 0, 1][i], 0, -0.8 - 0.6 * i);
      setPace(clone, [2, 1.5, 0.5, 0][i]);
      composerOf(clone).getLayer().time = 0.2 * i;
      composerOf(clone).makeLayer('Arm', arm);
      if (i % 3 === 0) composerOf(clone).setCurrentAction('Wave', { layer: 'Arm' });
      engine.rootNode.attachChild(clone);
    }

    const hat = new Geometry('hat', new Cone(24, 0.13, 0.3), await matte(engine, [0.9, 0.6, 0.08]));
    skinning.getAttachmentsNode('head').attachChild(hat.move(0, 0.48, -0.02).rotate(-Math.PI / 2, 0, 0));
    hero.name = 'hero';
    const floor = new Geometry('floor', new Box(5, 0.05, 4), await matte(engine, [0.25, 0.3, 0.34]));
    engine.rootNode.attachChild(hero.rotate(0, -0.6, 0)).attachChild(floor.move(0, -0.05, -1.5));
    addDaylight(engine);
    engine.camera.setLocation(1.5, 1.6, 2.8).lookAt([0, 0.95, 0]);
  },
} satisfies Example;
