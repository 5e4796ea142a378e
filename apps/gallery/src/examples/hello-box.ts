import { Box, type Engine, Geometry } from '@engine/core';
import type { Example } from '../example.js';

export default {
  title: 'Hello box',
  description: 'The smallest scene: one mesh, one unlit material, and a control that turns it.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    material.set('Color', [0.05, 0.25, 1, 1]);

    const box = new Geometry('box', new Box(1.5, 1.5, 1.5), material);
    box.addControl({ update: (tpf: number) => box.rotate(0.4 * tpf, 0.6 * tpf, 0) });
    engine.rootNode.attachChild(box);
  },
} satisfies Example;
