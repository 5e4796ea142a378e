import { type Engine, Geometry, ParallelCamera, PerspectiveCamera, Quad } from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife, unlit } from './shared/still-life.js';

export default {
  title: 'Split screen',
  description: 'Three viewports show one scene. Each clears its own area; the inset clears depth only.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    scene.addControl({ update: (tpf: number) => scene.rotate(0, 0.3 * tpf, 0) });
    engine.viewPort.area = { width: 0.6 };
    engine.camera.setLocation(5, 7, 11).lookAt([0, 0, 0]);

    const closeUp = new PerspectiveCamera().setLocation(0, 1.5, 8).lookAt([0, 0.8, 0]);
    const right = engine.renderManager.createMainView('close-up', closeUp).attachScene(engine.rootNode);
    right.area = { x: 0.6 };
    right.backgroundColor = [0.25, 0.4, 0.6, 1];

    const overhead = new ParallelCamera(new PerspectiveCamera().setLocation(0, 11, 0).lookAt([0, 0, 0]));
    const inset = engine.renderManager.createPostView('map', overhead).attachScene(engine.rootNode);
    inset.area = { x: 0.45, y: 0.65, width: 0.3 };
    inset.setClearFlags(false, true, false);

    // The GUI node is in pixels, from the bottom left, over every viewport.
    const healthBar = new Geometry('health', new Quad(90, 8), await unlit(engine, [0.1, 0.8, 0.2]));
    engine.guiNode.attachChild(healthBar.setLocalTranslation(10, 10, 0));
  },
} satisfies Example;
