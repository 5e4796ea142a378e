import {
  AmbientLight,
  DirectionalLight,
  type Engine,
  Geometry,
  InputRate,
  Mesh,
  Struct,
  UpdateHint,
  VertexBuffer,
} from '@engine/core';
import { vec3 } from 'gl-matrix';
import type { Example } from '../example.js';

const SIDE = 72;
const Vertex = Struct.define({ position: 'vec3', normal: 'vec3', color: 'unorm8x4' });

function height(x: number, z: number, time: number): number {
  const ripple = (distance: number): number => Math.cos(4 * distance - 3 * time) / (2 + distance);
  return 0.6 * ripple(Math.hypot(x - 1.5, z)) + 0.4 * ripple(Math.hypot(x + 2, z - 1));
}

export default {
  title: 'Dynamic mesh',
  description: 'A struct lays out an interleaved vertex buffer, and a mapping rewrites it every frame.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    const vertices = new VertexBuffer(InputRate.Vertex, Vertex, SIDE * SIDE, { updateHint: UpdateHint.Stream });
    const indices: number[] = [];
    for (let i = 0; i < SIDE * (SIDE - 1); i++) {
      if (i % SIDE < SIDE - 1) indices.push(i, i + SIDE, i + 1, i + 1, i + SIDE, i + SIDE + 1);
    }
    const mesh = new Mesh().addVertexBuffer(vertices).setIndices(indices);

    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    material.set('UseVertexColor', true);
    material.set('Metallic', 0);
    material.set('Roughness', 0.4);
    engine.rootNode.attachChild(new Geometry('pond', mesh, material));

    let time = 0;
    engine.rootNode.addControl({
      update(tpf: number): void {
        time += tpf;
        using mapping = vertices.map();
        const { position, normal, color } = mapping.get();
        for (const i of mapping) {
          const x = (8 * (i % SIDE)) / (SIDE - 1) - 4;
          const z = (8 * Math.floor(i / SIDE)) / (SIDE - 1) - 4;
          const y = height(x, z, time);
          const slope = vec3.set(normal.alias(), y - height(x + 0.01, z, time), 0.01, y - height(x, z + 0.01, time));
          vec3.normalize(slope, slope);
          normal.set();
          position.set([x, y, z]);
          color.set([0.1 + y, 0.35 + y, 0.7 + y, 1]);
        }
      },
    });

    engine.rootNode.addLight(new DirectionalLight({ direction: [0.6, -0.7, 0.2], color: [1, 0.95, 0.9] }));
    engine.rootNode.addLight(new AmbientLight({ color: [0.1, 0.1, 0.15] }));
    engine.camera.setLocation(4, 6.5, 8.5).lookAt([0, -0.7, 0]);
  },
} satisfies Example;
