import { type Engine, ParallelCamera } from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

export default {
  title: 'Perspective and parallel',
  description: 'The parallel camera on the right wraps the perspective one on the left, so the two move as one.',
  size: [480, 200],
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    engine.viewPort.area = { width: 0.5 };

    const right = engine.renderManager.createMainView('parallel', new ParallelCamera(engine.camera));
    right.attachScene(engine.rootNode);
    right.area = { x: 0.5 };
    right.backgroundColor = [0.04, 0.03, 0.025, 1];
  },
} satisfies Example;
