import {
  AmbientLight,
  type Engine,
  Geometry,
  MatParamOverride,
  Node,
  PointLight,
  Sphere,
  SpotLight,
} from '@engine/core';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';

export default {
  title: 'Lights and overrides by subtree',
  description: 'Each row has a light of its own; the last is mirrored and recoloured too. All share one material.',
  async setup(engine: Engine): Promise<void> {
    const material = (await matte(engine, [0.8, 0.8, 0.8])).set('Roughness', 0.4);
    const ball = new Sphere(16, 32, 0.75);
    const addRow = (y: number): Node => {
      const row = new Node('row').setLocalTranslation(0, y, 0);
      for (let x = -2; x <= 2; x++) row.attachChild(new Geometry('ball', ball, material).move(1.9 * x, 0, 0));
      engine.rootNode.attachChild(row);
      return row;
    };
    engine.rootNode.addLight(new AmbientLight({ color: [0.03, 0.03, 0.04] }));
    addRow(2.2).addLight(new PointLight({ position: [-3, 3, 3], color: [4, 1.6, 0.4], radius: 10 }));
    addRow(0).addLight(new SpotLight({ position: [0, 0, 6], direction: [0, 0, -1], color: [0.3, 0.9, 1.8] }));
    addRow(-2.2)
      .setLocalScale(-1, 0.6, 1)
      .addLight(new PointLight({ position: [4, 0, 5] }))
      .addMatParamOverride(new MatParamOverride('BaseColor', [0.1, 0.7, 0.15, 1]));
  },
} satisfies Example;
