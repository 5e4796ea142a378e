import { AmbientLight, Box, DirectionalLight, type Engine, Geometry } from '@engine/core';
import type { Example } from '../example.js';

const SIDE = 40;
const RINGS = 12;

export default {
  title: 'Many boxes',
  description: '1,600 separate geometries in 12 materials, all moving. Nothing asks for batching: see the draw calls.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const template = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    template.set('Metallic', 0);
    template.set('Roughness', 0.6);
    const materials = Array.from({ length: RINGS }, (_, ring) => {
      const outward = ring / (RINGS - 1);
      const material = template.clone();
      material.set('BaseColor', [(1 - outward) ** 2, 0.4 - 0.3 * outward, 0.05 + 0.7 * outward, 1]);
      return material;
    });

    const mesh = new Box(0.4, 0.4, 0.4);
    const boxes = Array.from({ length: SIDE * SIDE }, (_, i) => {
      const x = (i % SIDE) - (SIDE - 1) / 2;
      const z = Math.floor(i / SIDE) - (SIDE - 1) / 2;
      const radius = Math.hypot(x, z);
      const box = new Geometry('box', mesh, materials[Math.floor((radius / (SIDE * Math.SQRT1_2)) * RINGS)]);
      engine.rootNode.attachChild(box);
      return { box, x, z, radius };
    });

    let time = 0;
    engine.rootNode.addControl({
      update(tpf: number): void {
        time += tpf;
        for (const { box, x, z, radius } of boxes) {
          box.setLocalTranslation(x, (4 * Math.cos(0.6 * radius - 2 * time)) / (1 + 0.15 * radius), z);
        }
      },
    });

    engine.rootNode.addLight(new DirectionalLight({ direction: [-0.2, -1, -0.6] }));
    engine.rootNode.addLight(new AmbientLight({ color: [0.15, 0.15, 0.2] }));
    engine.viewPort.backgroundColor = [0.012, 0.014, 0.024, 1];
    engine.camera.setLocation(26, 30, 38).lookAt([0, -3, 0]);
  },
} satisfies Example;
