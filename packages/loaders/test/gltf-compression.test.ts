import { expect, test } from 'vitest';
import { dracoFixture, meshoptFixture, SQUARE } from './compressed-fixtures.js';
import { expectMutationsHandled } from './support/mutations.js';

const pointsOf = (positions) => [0, 3, 6, 9].map((at) => String(positions.slice(at, at + 3))).sort();

test.each([
  ['Draco', dracoFixture],
  ['meshopt', meshoptFixture],
  ['meshopt under its Khronos name', () => meshoptFixture('KHR_meshopt_compression')],
])('%s gives back the mesh that was encoded', async (_, create) => {
  const { mesh, warnings } = await (await create()).load();
  expect([warnings, mesh.triangleCount, pointsOf(mesh.readPositions())]).toEqual([[], 2, pointsOf(SQUARE)]);
});

test('a Basis image is a texture, with its top row first', async () => {
  const { image } = (await (await dracoFixture()).load()).material.get('ColorMap');
  expect([image.width, image.height, ...image.getData().subarray(0, 4)]).toEqual([4, 8, 255, 0, 0, 255]);
});

test('primitives with the same Draco data share a mesh', async () => {
  const fixture = await dracoFixture();
  fixture.json.meshes[0].primitives.push(structuredClone(fixture.primitive));
  const { geometries } = await fixture.load();
  expect(geometries[1].mesh).toBe(geometries[0].mesh);
});

test('faults are named', async () => {
  const draco = await dracoFixture();
  draco.json.bufferViews[1].byteLength -= 20;
  await expect(draco.load()).rejects.toThrow(/model.glb: .*KHR_draco_mesh_compression cannot be decoded/);
  const meshopt = await meshoptFixture();
  meshopt.json.bufferViews[1].extensions.EXT_meshopt_compression.count = 2 ** 30;
  await expect(meshopt.load()).rejects.toThrow(/more than 256 MiB/);
});

test.each([dracoFixture, meshoptFixture])('damage is handled: %#', async (create) => {
  await expectMutationsHandled({ 'a.glb': (await create()).glb() }, { rounds: 200 });
});
