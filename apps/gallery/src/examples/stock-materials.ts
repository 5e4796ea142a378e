import { type Engine, Geometry, type Material, Quad, Torus } from '@engine/core';
import type { Example } from '../example.js';
import { paint } from './shared/paint.js';

export default {
  title: 'Stock materials',
  description:
    'Unshaded with a colour, a map, vertex colours, a light map and desaturation; ShowNormals; and a strip in Gui.',
  async setup(engine: Engine): Promise<void> {
    const stripes = paint(128, (u, v) => (Math.sin(2 * Math.PI * (8 * u + v)) > 0 ? [0.9, 0.2, 0.1] : [1, 0.9, 0.6]));
    const shade = paint(64, (u) => [0.6, 0.6, 0.6].fill(0.6 + 0.4 * Math.cos(2 * Math.PI * u)));
    const torus = new Torus(48, 24, 0.45, 0.95);
    const colors = torus.readPositions().map((coordinate) => (0.5 + coordinate / 2.8) ** 2);
    torus.setBuffer('Color', 3, colors);

    const plain = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    const mapped = plain.clone().set('ColorMap', stripes);
    const materials: Material[] = [
      plain.clone().set('Color', [0.05, 0.3, 0.9, 1]),
      mapped,
      plain.clone().set('VertexColor', true),
      mapped.clone().set('LightMap', shade),
      mapped.clone().set('DesaturationValue', 0.85),
      await engine.createMaterial('Common/MatDefs/Misc/ShowNormals.j3md'),
    ];
    for (const [i, material] of materials.entries()) {
      const ring = new Geometry(`ring ${i}`, torus, material);
      engine.rootNode.attachChild(ring.move(3.3 * ((i % 3) - 1), i < 3 ? 2.1 : -1.1, 0).rotate(-0.5, 0.3, 0));
    }

    const gui = await engine.createMaterial('Common/MatDefs/Gui/Gui.j3md');
    gui.set('Texture', shade).set('Color', [0.1, 0.8, 0.4, 1]);
    engine.guiNode.attachChild(new Geometry('strip', new Quad(288, 16), gui).move(16, 12, 0));
  },
} satisfies Example;
