import { type Engine, Geometry, PerspectiveCamera, Quad, type ViewPort } from '@engine/core';
import { FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { unlit } from './shared/still-life.js';

const HUES = [
  [1, 1, 1],
  [1, 0.05, 0.02],
  [1, 0.5, 0.05],
  [0.05, 1, 0.1],
  [0.05, 0.15, 1],
];

export default {
  title: 'Tone mapping',
  description: 'Each row is twice as bright as the one below. From the left: clipped, Khronos PBR Neutral, ACES.',
  async setup(engine: Engine): Promise<void> {
    const patch = new Quad(0.5, 0.7);
    for (const [column, [red, green, blue]] of HUES.entries()) {
      for (let row = 0; row < 10; row++) {
        const light = 2 ** (row - 4);
        const material = await unlit(engine, [red * light, green * light, blue * light]);
        engine.rootNode.attachChild(
          new Geometry('patch', patch, material).move(0.5 * column - 1.25, 0.7 * row - 3.5, 0),
        );
      }
    }
    const addView = (x: number): ViewPort => {
      const view = engine.renderManager.createMainView('third', new PerspectiveCamera()).attachScene(engine.rootNode);
      view.area = { x, width: 1 / 3 };
      return view;
    };
    engine.viewPort.area = { width: 1 / 3 };
    addView(1 / 3).addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter()));
    addView(2 / 3).addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter({ operator: 'ACES' })));
  },
} satisfies Example;
