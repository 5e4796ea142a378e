import { type Engine, Geometry, Node, Quad } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { addStillLife, unlit } from './shared/still-life.js';

export default {
  title: 'GUI camera',
  description: 'Bars in pixel units follow the shapes, placed by getScreenCoordinates. Their z only orders them.',
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    const [dark, bright] = [await unlit(engine, [0, 0, 0]), await unlit(engine, [0.3, 1, 0.3])];

    ['box', 'ball', 'ring', 'cone'].forEach((name, i) => {
      const bar = new Node('bar');
      bar.attachChild(new Geometry('level', new Quad(10 * (i + 1), 4), bright).move(-20, 2, 5000));
      bar.attachChild(new Geometry('frame', new Quad(44, 8), dark).move(-22, 0, -5000));
      engine.guiNode.attachChild(bar);

      const { center } = (scene.getChild(name) ?? scene).worldBound;
      const above: vec3 = [center[0], 2 * center[1] + 0.3, center[2]];
      bar.addControl({
        update(): void {
          const [x, y, depth] = engine.camera.getScreenCoordinates(above);
          bar.cullHint = depth >= 0 && depth <= 1 ? 'Inherit' : 'Always';
          bar.setLocalTranslation(Math.round(x), Math.round(y), 0).setLocalScale(engine.pixelRatio);
        },
      });
    });
  },
} satisfies Example;
