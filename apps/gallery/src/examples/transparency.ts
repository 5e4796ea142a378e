import { Box, type Engine, Geometry, Node } from '@engine/core';
import type { Example } from '../example.js';
import { addStillLife, unlit } from './shared/still-life.js';

const PANES = 10;

export default {
  title: 'Transparency',
  description: 'Panes of glass are sorted from far to near as they turn, and still go out as one draw.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    await addStillLife(engine);
    const carousel = new Node('carousel');
    const pane = new Box(0.9, 0.9, 0.01);
    for (let i = 0; i < PANES; i++) {
      const angle = (2 * Math.PI * i) / PANES;
      const color = [0, 2.1, 4.2].map((phase) => (0.5 + 0.5 * Math.cos(angle + phase)) ** 2);
      const glass = (await unlit(engine, color)).set('Color', [...color, 0.4]);
      glass.transparent = true;
      glass.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
      const geometry = new Geometry('pane', pane, glass).rotate(0, angle, 0);
      carousel.attachChild(geometry.setLocalTranslation(3.2 * Math.sin(angle), 1, 3.2 * Math.cos(angle)));
    }
    carousel.addControl({ update: (tpf: number) => carousel.rotate(0, 0.3 * tpf, 0) });
    engine.rootNode.attachChild(carousel);
    engine.camera.setLocation(4, 3.2, 8.5).lookAt([0, 0.5, 0]);
  },
} satisfies Example;
