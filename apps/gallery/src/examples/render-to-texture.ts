import {
  AmbientLight,
  Box,
  DirectionalLight,
  type Engine,
  FrameBuffer,
  Geometry,
  PerspectiveCamera,
  Texture2D,
  Torus,
} from '@engine/core';
import type { Example } from '../example.js';

export default {
  title: 'Render to texture',
  description: 'A second view draws a torus into a multisampled frame buffer, whose texture covers a box.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const gold = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    gold.set('BaseColor', [1, 0.6, 0.1, 1]).set('Metallic', 0).set('Roughness', 0.4);
    const torus = new Geometry('torus', new Torus(48, 24, 0.9, 2.3), gold);
    torus.addLight(new DirectionalLight({ direction: [0.4, -0.6, -0.7] }));
    torus.addLight(new AmbientLight({ color: [0.1, 0.1, 0.15] }));

    // With a mipmap filter, the levels are made again after each pass.
    const picture = new Texture2D({ width: 256, height: 256, minFilter: 'Trilinear' });
    const view = engine.renderManager.createPreView('torus', new PerspectiveCamera());
    view.output = new FrameBuffer({ colors: [picture], samples: 4 });
    view.backgroundColor = [0.03, 0.12, 0.25, 1];
    view.attachScene(torus);

    const screen = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    const box = new Geometry('box', new Box(2, 2, 2), screen.set('ColorMap', picture));
    engine.rootNode.attachChild(box.rotate(0.5, 0, 0));
    box.addControl({
      update(tpf: number): void {
        box.rotate(0, 0.6 * tpf, 0);
        torus.rotate(0.7 * tpf, 0.3 * tpf, 0);
      },
    });
    engine.viewPort.backgroundColor = [0.012, 0.014, 0.024, 1];
  },
} satisfies Example;
