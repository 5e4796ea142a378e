import { Box, type Engine, Geometry, Sphere } from '@engine/core';
import { DepthOfFieldFilter, FilterPostProcessor, FogFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { addDaylight, matte } from './shared/still-life.js';

export default {
  title: 'Fog and depth of field',
  description: 'Two filters that read depth. The focus wanders along the avenue.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode } = engine;
    const [pillar, ball] = [new Box(0.25, 1, 0.25), new Sphere(16, 24, 0.4)];
    const [stone, paint] = [await matte(engine, [0.6, 0.55, 0.45]), await matte(engine, [0.8, 0.1, 0.05])];
    rootNode.attachChild(new Geometry('lawn', new Box(60, 0.1, 60), await matte(engine, [0.06, 0.16, 0.05])));
    for (let z = 6; z > -50; z -= 3) {
      for (const x of [-1.8, 1.8]) {
        rootNode.attachChild(new Geometry('pillar', pillar, stone).move(x, 1, z));
        rootNode.attachChild(new Geometry('ball', ball, paint).move(x, 2.35, z));
      }
    }
    addDaylight(engine);
    engine.camera.setLocation(0.9, 2, 9.5).lookAt([-0.4, 1.4, 0]);

    const fog = new FogFilter({ fogColor: [0.45, 0.55, 0.7, 1], fogDensity: 1.5, fogDistance: 50 });
    engine.viewPort.backgroundColor = fog.fogColor;
    const focus = new DepthOfFieldFilter({ focusRange: 8, blurScale: 2 });
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [fog, focus] }));
    rootNode.addControl({
      update(): void {
        focus.focusDistance = 9.5 + 6 * Math.sin(0.6 * engine.time);
      },
    });
  },
} satisfies Example;
