import { type Engine, PerspectiveCamera } from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

/** The columns and rows of the wall, as fractions of the canvas, with gaps between them. */
const SPANS = [
  [0, 0.39],
  [0.41, 1],
];
/** Half the height of the whole view, at the near plane. */
const HALF_HEIGHT = 0.4;

export default {
  title: 'Off-centre frusta',
  description: 'A video wall: four cameras share one pose, and each draws its own part of one frustum.',
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    engine.viewPort.clearScenes();
    engine.viewPort.backgroundColor = [0, 0, 0, 1];

    for (const [left, right] of SPANS) {
      for (const [bottom, top] of SPANS) {
        const camera = new PerspectiveCamera(engine.camera);
        const panel = engine.renderManager.createMainView('panel', camera).attachScene(engine.rootNode);
        panel.area = { x: left, y: bottom, width: right - left, height: top - bottom };
        panel.backgroundColor = [0.03, 0.04, 0.07, 1];
        // Each frame, because the shape of the canvas may change.
        engine.states.attach({
          update(): void {
            const halfWidth = (HALF_HEIGHT * engine.canvas.width) / engine.canvas.height || HALF_HEIGHT;
            camera.setFrustum({
              left: (2 * left - 1) * halfWidth,
              right: (2 * right - 1) * halfWidth,
              bottom: (2 * bottom - 1) * HALF_HEIGHT,
              top: (2 * top - 1) * HALF_HEIGHT,
            });
          },
        });
      }
    }
  },
} satisfies Example;
