import { AnimComposer } from '@engine/animation';
import { Box, Geometry, Sphere } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { createCharacter } from '../../apps/gallery/src/examples/shared/character/index.js';
import { unlit } from '../../apps/gallery/src/examples/shared/still-life.js';
import { addKeyLight } from '../support/key-light.js';

// A skinned figure and an unlit ball cast on a Phong tile and on the unlit floor.
export default {
  time: 0.55,
  async setup(engine) {
    const { rootNode, camera } = engine;
    const figure = await createCharacter(engine);
    figure.getControl(AnimComposer).setCurrentAction('Wave');
    const phong = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
    rootNode.attachChild(figure).attachChild(new Geometry('tile', new Box(0.5, 0.01, 0.5), phong).move(-0.3, 0, -0.3));
    rootNode.attachChild(
      new Geometry('ball', new Sphere(12, 16, 0.2), await unlit(engine, [1, 0.3, 0])).move(1, 0.4, 0),
    );
    camera.setLocation(-1.5, 2.6, 2.6).lookAt([0, 0.6, -0.3]);
    await addKeyLight(engine, rootNode.worldBound);
  },
} satisfies ScreenshotScene;
