import { expect, test } from 'vitest';
import { WireMesh } from '../../src/gpu/resources/wire-mesh.js';
import { DisposedError, Material, Mesh, Quad, ShaderStorageBufferObject } from '../../src/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';

function wireOf(mesh, level = 0) {
  const wire = WireMesh.of(mesh, level);
  wire.sync();
  return wire;
}

const fourTimes = (values, size) =>
  Array.from({ length: 4 * values.length }, (_, i) => values[Math.floor(i / size / 4) * size + (i % size)]);

test('each vertex is there four times in its own format, and follows edits', () => {
  const mesh = new Quad(1, 1).setBuffer(
    'Tint',
    3,
    Uint8Array.from({ length: 12 }, (_, i) => i),
  );
  const wire = wireOf(mesh);
  expect(wire.mesh.triangleCount).toBe(5 * 8);
  expect(wire.mesh.getAttribute('Tint').format).toBe('uint8');
  const first = wire.mesh;
  mesh.getAttribute('Position').setComponent(2, 1, 7);
  mesh.setBuffer('Tint', 3, new Uint8Array(12).fill(9, 3));
  wire.sync();
  expect(wire.mesh).toBe(first);
  for (const name of ['Position', 'Tint'])
    expect([...wire.mesh.getAttribute(name).read()]).toEqual(fourTimes(mesh.getAttribute(name).read(), 3));
});

test('it follows indices, levels, instances and the mode', () => {
  const mesh = new Quad(1, 1);
  const wire = wireOf(mesh);
  mesh.setLodLevels([[0, 1, 2], []]).setBuffer('Offset', 1, [1, 2, 3], { rate: 'Instance' });
  wire.sync();
  expect([wire.mesh.triangleCount, wire.mesh.instanceCount, wireOf(mesh, 1).mesh.triangleCount]).toEqual([24, 3, 0]);
  mesh.instanceCount = 2;
  wire.sync();
  expect(wire.mesh.instanceCount).toBe(2);
  mesh.mode = 'LineStrip';
  wire.sync();
  expect(wire.mesh.triangleCount).toBe(2 * 8);
});

test('what only the device holds, and what is too large to copy, is drawn as plain lines', () => {
  const indirect = new Quad(1, 1);
  indirect.indirect = new ShaderStorageBufferObject(20);
  const large = new Mesh().setBuffer('Position', 4, new Float32Array(2 ** 22 + 4)).setIndices([0, 1, 2]);
  for (const source of [indirect, large]) {
    const { mesh } = wireOf(source);
    expect([mesh.mode, mesh.vertexBuffers]).toEqual(['Lines', source.vertexBuffers]);
  }
});

test('it is disposed with its source', () => {
  const source = new Quad(1, 1);
  const wire = wireOf(source);
  const { mesh } = wire;
  source.dispose();
  expect(mesh.disposed).toBe(true);
  expect(() => wire.sync()).toThrow(DisposedError);
});

test('wireframes batch, and cull by the pen whatever the material and the transform say', async () => {
  const { add, draw, errors } = await createEngine();
  const material = new Material(defineTint({ renderState: { wireframe: true, faceCull: 'Off' } }));
  add('one', material);
  add('other', material, 1);
  add('mirrored', material).setLocalScale(-1, 1, 1);
  const { draws } = await draw();
  expect(draws.map(({ instances }) => instances).sort()).toEqual([1, 2]);
  for (const { pipeline } of draws)
    expect(pipeline).toMatchObject({ topology: 'triangle-list', state: { cull: 'back', frontFace: 'ccw' } });
  expect(errors).toEqual([]);
});
