import { expect, test } from 'vitest';
import { Mesh, Quad, Sphere } from '../../src/index.js';
import { expectNear } from '../support/dice.js';

test('scaling tiles a texture, also from a packed format, and leaves clones alone', () => {
  const quad = new Quad(1, 1);
  const before = quad.getAttribute('TexCoord').read();
  const clone = quad.clone();
  expect(quad.scaleTextureCoordinates([3, 6]).getAttribute('TexCoord').read()).toEqual(
    before.map((value, i) => value * [3, 6][i % 2]),
  );
  expect(clone.getAttribute('TexCoord').read()).toEqual(before);
  const packed = new Mesh().setBuffer('TexCoord2', 3, Uint8Array.of(255, 51, 255), { normalized: true });
  expectNear(packed.scaleTextureCoordinates([4, -5], 'TexCoord2').getAttribute('TexCoord2').read(), [4, -1, 1], 1e-6);
  expect(() => packed.scaleTextureCoordinates([1, 1])).toThrow('TexCoord');
  expect(() => quad.scaleTextureCoordinates(2)).toThrow('2 finite numbers');
});

test.each([false, true])("a sphere's texture modes follow its positions (even slices: %s)", (useEvenSlices) => {
  const [projected, original, polar] = ['Projected', 'Original', 'Polar'].map((textureMode) =>
    new Sphere(9, 8, 1, { textureMode, useEvenSlices }).getAttribute('TexCoord').read(),
  );
  const sphere = new Sphere(9, 8, 1, { useEvenSlices });
  expect(sphere.getAttribute('TexCoord').read()).toEqual(projected);
  const positions = sphere.readPositions();
  for (let i = 0; i < sphere.vertexCount; i++) {
    const [x, y, z] = positions.subarray(3 * i);
    const reach = Math.acos(Math.abs(y)) / Math.PI / (Math.hypot(x, z) || 1);
    expectNear(original.subarray(2 * i, 2 * i + 2), [projected[2 * i], (y + 1) / 2], 1e-6);
    expectNear(polar.subarray(2 * i, 2 * i + 2), [0.5 + x * reach, 0.5 - z * reach], 1e-6);
  }
  expect(() => new Sphere(3, 3, 1, { textureMode: 'Flat' })).toThrow('Polar');
});
