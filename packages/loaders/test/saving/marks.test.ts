import { BoundingSphere, CollisionResults, Node, Ray } from '@engine/core';
import { PointCloud, Polyline } from '@engine/toolkit';
import { expect, test } from 'vitest';
import { exportGltf } from '../../src/index.js';
import { roundTrip } from './support.js';

const positions = [0, 0, 0, 1, 2, 3, 4, 5, 6];

function createPlot() {
  const cloud = new PointCloud({
    name: 'dots',
    positions,
    colors: ['red', 'lime', 'blue'],
    values: [7, 8, 9],
    units: 'World',
  });
  const line = new Polyline({ name: 'route', positions, mode: 'Loop', dash: [2, 1] });
  return new Node('plot').attachChild(cloud).attachChild(cloud.clone()).attachChild(line);
}

test('lines and clouds come back with their points, to be hit and edited apart', async () => {
  const { loaded, warnings } = await roundTrip(createPlot());
  const [cloud, twin, line] = loaded.children;
  expect(warnings).toEqual([]);
  expect([cloud.getPosition(2), cloud.getColor(1), cloud.getValue(0)]).toEqual([[4, 5, 6], [0, 1, 0, 1], 7]);
  expect([line.count, line.getPosition(1), line.mode]).toEqual([3, [1, 2, 3], 'Loop']);
  cloud.addPoints({ positions: [20, 0, 0] }).updatePoints(0, { values: [1] });
  expect([cloud.dataRange, twin.count, twin.getValue(0)]).toEqual([[0, 9], 3, 7]);
  const results = new CollisionResults();
  loaded.collideWith(new Ray([20, 0, 9], [0, 0, -1]), results);
  expect([...results].map(({ pointIndex }) => pointIndex)).toEqual([3]);
});

test('their quads are no triangles to a volume, and glTF leaves them out with a warning', async () => {
  const plot = createPlot();
  expect(plot.collideWith(new BoundingSphere([0, 0, 0], 99), new CollisionResults())).toBe(0);
  const warnings = [];
  const bytes = await exportGltf(plot, { onWarning: (message) => warnings.push(message) });
  expect(new TextDecoder().decode(bytes)).not.toContain('"meshes"');
  expect(warnings.join()).toMatch(/dots.*route|route.*dots/s);
});
