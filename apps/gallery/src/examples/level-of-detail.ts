import { type Engine, Geometry, type Mesh, Node, ScreenLodControl, Torus } from '@engine/core';
import { generateLods } from '@engine/loaders';
import type { Example } from '../example.js';
import { addDaylight, matte } from './shared/still-life.js';

/** A ring of 4,096 triangles. It has no normals, so that its facets show. */
function createRing(): Mesh {
  const mesh = new Torus(64, 32, 0.35, 0.75);
  mesh.clearBuffer('Normal');
  return mesh;
}

export default {
  title: 'Levels of detail',
  description:
    'Each ring takes the coarsest level that is off by less than a pixel (orange) or six pixels (blue). Zoom to see them change.',
  async setup(engine: Engine): Promise<void> {
    // For a file, all that it takes is loadModel(path, { lod: true }).
    const mesh = createRing();
    await generateLods(mesh);

    const rows = [
      { x: -1.3, pixelError: 1, material: await matte(engine, [0.85, 0.45, 0.15]) },
      { x: 1.3, pixelError: 6, material: await matte(engine, [0.15, 0.4, 0.85]) },
    ];
    for (const { x, pixelError, material } of rows) {
      const row = new Node('row').addControl(new ScreenLodControl({ pixelError }));
      for (const z of [3, -1, -7, -17, -36]) row.attachChild(new Geometry('ring', mesh, material).move(x, 0, z));
      engine.rootNode.attachChild(row);
    }
    addDaylight(engine);
    engine.camera.setLocation(0, 4, 9).lookAt([0, 0, -1]);
  },
} satisfies Example;
