import { AmbientLight, type Engine, Geometry, LightControl, PointLight, Sphere, SpotLight } from '@engine/core';
import { PointLightShadowRenderer, SpotLightShadowRenderer } from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife, unlit } from './shared/still-life.js';

export default {
  title: 'Lamp shadows',
  description: 'A point light that follows its bulb, and a spot light. Each shadow takes away only its own light.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort } = engine;
    const scene = await addStillLife(engine);
    scene.shadowMode = 'CastAndReceive';
    for (const light of rootNode.localLights) rootNode.removeLight(light);

    const lamp = new PointLight({ color: [3, 1.9, 0.9], radius: 9 });
    const spot = new SpotLight({ position: [-5, 5, 2], direction: [1, -1, -0.4], color: [0.8, 1.5, 3], spotRange: 30 });
    rootNode
      .addLight(lamp)
      .addLight(spot)
      .addLight(new AmbientLight({ color: [0.03, 0.03, 0.04] }));
    viewPort.addProcessor(new PointLightShadowRenderer(lamp));
    viewPort.addProcessor(new SpotLightShadowRenderer(spot, { edgesThickness: 6 }));

    const bulb = new Geometry('bulb', new Sphere(12, 16, 0.1), await unlit(engine, [1, 0.9, 0.6]));
    bulb.addControl(new LightControl(lamp));
    bulb.addControl({
      update: () => bulb.setLocalTranslation(0.4 * Math.cos(engine.time), 1.6, 0.4 * Math.sin(engine.time)),
    });
    rootNode.attachChild(bulb);
  },
} satisfies Example;
