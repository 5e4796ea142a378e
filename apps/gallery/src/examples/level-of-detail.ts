import { type Engine, Geometry, LodControl, Mesh, Node } from '@engine/core';
import type { Example } from '../example.js';
import { addDaylight, matte } from './shared/still-life.js';

const RINGS = 16;
const SECTORS = 32;

/** A ball without normals, so that its facets show. Each level takes every second row and column of the one before. */
function createBall(): Mesh {
  const positions: number[] = [];
  for (let ring = 0; ring <= RINGS; ring++) {
    for (let sector = 0; sector <= SECTORS; sector++) {
      const [down, around] = [(Math.PI * ring) / RINGS, (2 * Math.PI * sector) / SECTORS];
      positions.push(Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around));
    }
  }
  const levels = [1, 2, 4, 8].map((step) => {
    const indices: number[] = [];
    for (let ring = 0; ring < RINGS; ring += step) {
      for (let sector = 0; sector < SECTORS; sector += step) {
        const upper = ring * (SECTORS + 1) + sector;
        const lower = upper + step * (SECTORS + 1);
        indices.push(upper, lower, lower + step, upper, lower + step, upper + step);
      }
    }
    return indices;
  });
  return new Mesh().setBuffer('Position', 3, positions).setLodLevels(levels);
}

export default {
  title: 'Levels of detail',
  description: 'One mesh with four index lists. Zoom, and each ball changes its level by its own distance.',
  async setup(engine: Engine): Promise<void> {
    const [mesh, material] = [createBall(), await matte(engine, [0.85, 0.45, 0.15])];
    const balls = new Node('balls').addControl(new LodControl({ distances: [8, 10.5, 13] }));
    for (let i = 0; i < 4; i++)
      balls.attachChild(new Geometry('ball', mesh, material).move(2.1 * i - 2, 0, 3 - 2.4 * i));
    engine.rootNode.attachChild(balls);
    addDaylight(engine);
    engine.camera.setLocation(0, 2.5, 9).lookAt([0.2, 0, 1]);
  },
} satisfies Example;
