import {
  AmbientLight,
  Arrow,
  Box,
  Cone,
  Cylinder,
  DirectionalLight,
  type Engine,
  Geometry,
  Grid,
  generateNormals,
  Line,
  type Mesh,
  Quad,
  Sphere,
  Torus,
  WireBox,
} from '@engine/core';
import type { Example } from '../example.js';
import { paint } from './shared/paint.js';

function faceted(mesh: Mesh): Mesh {
  generateNormals(mesh, { creaseAngle: 0 });
  return mesh;
}

export default {
  title: 'Shapes',
  description: 'Every built-in shape, one with generated flat normals, and one as a wireframe.',
  size: [480, 360],
  time: 1.4,
  async setup(engine: Engine): Promise<void> {
    const solid = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    solid.set('Metallic', 0);
    solid.set('Roughness', 0.6);
    // Red grows with u and green with v.
    solid.set(
      'BaseColorMap',
      paint(128, (u, v) => [0.2 + 0.8 * u, 0.2 + 0.8 * v, (Math.floor(u * 8) + Math.floor(v * 8)) % 2 ? 0.9 : 0.4]),
    );
    const wire = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    wire.set('Color', [0.5, 0.8, 1, 1]);
    wire.additionalRenderState.set({ wireframe: true });

    const solids = [
      new Box(0.65, 0.65, 0.65),
      new Sphere(24, 32, 0.95),
      new Quad(1.1, 1.1),
      new Cylinder(2, 32, 0.6, 1.5, { closed: true }),
      new Cone(32, 0.75, 1.7),
      new Torus(40, 16, 0.28, 0.7),
      faceted(new Sphere(6, 8, 0.95)),
    ];
    const wires = [
      new Sphere(6, 8, 0.95),
      new Line([-0.8, -0.5, 0], [0.8, 0.5, 0]),
      new Grid(4, 6, 0.25),
      new Arrow([0.4, 1.3, 0]),
      new WireBox(0.65, 0.65, 0.65),
    ];
    const geometries = [...solids, ...wires].map((mesh, i) => {
      const geometry = new Geometry('shape', mesh, i < solids.length ? solid : wire);
      geometry.setLocalTranslation(2.5 * (i % 4) - 3.75, 2.5 - 2.5 * Math.floor(i / 4), 0).rotate(0.6, 0, 0);
      engine.rootNode.attachChild(geometry);
      return geometry;
    });
    engine.rootNode.addControl({
      update(tpf: number): void {
        for (const geometry of geometries) geometry.rotate(0, -0.6 * tpf, 0);
      },
    });
    engine.rootNode.addLight(new DirectionalLight({ direction: [0.4, -0.6, -0.7], color: [1, 1, 1] }));
    engine.rootNode.addLight(new AmbientLight({ color: [0.2, 0.2, 0.2] }));
  },
} satisfies Example;
