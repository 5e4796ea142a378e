import { BatchNode, Box, Cone, type Engine, Geometry, Node } from '@engine/core';
import type { Example } from '../example.js';
import { addDaylight, matte } from './shared/still-life.js';

const SIDE = 7;

export default {
  title: 'BatchNode',
  description: '98 different meshes, half of them mirrored, merged into two draws. The middle tower still moves.',
  time: 1.2,
  steps: 3,
  async setup(engine: Engine): Promise<void> {
    const [stone, tiles] = [await matte(engine, [0.7, 0.65, 0.55]), await matte(engine, [0.7, 0.15, 0.08])];
    const town = new BatchNode('town');
    for (let i = 0; i < SIDE * SIDE; i++) {
      const height = 0.9 + 0.5 * Math.sin(2.4 * i);
      const walls = new Geometry('walls', new Box(0.35, height / 2, 0.3), stone).move(0, height / 2, 0);
      const roof = new Geometry('roof', new Cone(4 + (i % 5), 0.55, 0.5), tiles).move(0, height + 0.25, 0);
      const tower = new Node('tower').attachChild(walls).attachChild(roof.rotate(-Math.PI / 2, 0, 0));
      tower.move(1.3 * ((i % SIDE) - 3), 0, 1.3 * (Math.floor(i / SIDE) - 3)).scale(i % 2 ? -1 : 1, 1, 1);
      town.attachChild(tower);
    }
    const middle = town.children[(SIDE * SIDE - 1) / 2];
    middle.addControl({
      update(tpf: number): void {
        middle.setLocalTranslation(0, 1.4 - 1.4 * Math.cos(2 * engine.time), 0).rotate(0, tpf, 0);
      },
    });

    engine.rootNode.attachChild(town.batch());
    addDaylight(engine);
    engine.camera.setLocation(6, 7, 11).lookAt([0, 0.3, 0]);
  },
} satisfies Example;
