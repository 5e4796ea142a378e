import { AmbientLight, type Engine } from '@engine/core';
import { FilterPostProcessor, FXAAFilter, SSAOFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife, matte } from './shared/still-life.js';

export default {
  title: 'Ambient occlusion and FXAA',
  description: 'Contacts and creases are darkened from depth alone, and edges are smoothed without multisampling.',
  options: { samples: 1 },
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    scene.setMaterial(await matte(engine, [0.45, 0.43, 0.4]));
    scene.addLight(new AmbientLight({ color: [0.6, 0.6, 0.6] }));
    engine.camera.setLocation(3.5, 3.2, 6.5).lookAt([0, 0.2, 0]);
    const filters = [new SSAOFilter({ sampleRadius: 1, intensity: 3 }), new FXAAFilter()];
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters }));
  },
} satisfies Example;
