import { expect, test, vi } from 'vitest';
import { BoundingBox, Mesh } from '../../src/index.js';

test('meshes that share their positions have them measured once, and follow an edit', () => {
  const positions = Float32Array.from({ length: 3000 }, (_, i) => i % 3);
  const first = new Mesh().setBuffer('Position', 3, positions);
  const meshes = [first, first.clone(), first.clone()];
  const measure = vi.spyOn(BoundingBox.prototype, 'computeFromPoints');
  const corners = () => meshes.map(({ bound }) => bound.getMax());
  expect(corners()).toEqual(Array(3).fill([0, 1, 2]));
  const { vertexBuffer } = first.getAttribute('Position');
  vertexBuffer.updateData(positions.with(2997, 8));
  expect(corners()).toEqual(Array(3).fill([8, 1, 2]));
  expect(measure).toHaveBeenCalledTimes(2);
  vertexBuffer.compact(999);
  expect(corners()).toEqual(Array(3).fill([0, 1, 2]));
});
