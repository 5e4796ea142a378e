import { MorphControl, MorphTarget } from '@engine/animation';
import {
  AssetManager,
  Box,
  Geometry,
  generateNormals,
  MemoryLocator,
  Mesh,
  Node,
  ScreenLodControl,
  Sphere,
  Torus,
} from '@engine/core';
import { Triangle, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { generateLods, registerLoaders } from '../src/index.js';
import { roundTrip } from './saving/support.js';

const SIDE = 17;

/** A square of the xz plane, as a list or as one strip for each row. */
function sheet(height = () => 0, mode = 'Triangles') {
  const points = Array.from({ length: SIDE ** 2 }, (_, i) => [(i % SIDE) / 8 - 1, Math.floor(i / SIDE) / 8 - 1]);
  const strips = Array.from({ length: SIDE - 1 }, (_, row) => [
    ...Array.from({ length: 2 * SIDE }, (_, i) => (row + (i % 2)) * SIDE + (i >> 1)),
    0xffff,
  ]);
  const mesh = new Mesh('TriangleStrip').setBuffer(
    'Position',
    3,
    points.flatMap(([x, z]) => [x, height(x, z), z]),
  );
  mesh.setIndices(Uint16Array.from(strips.flat()));
  if (mode === 'Triangles') mesh.setIndices(mesh.readTriangles()).mode = mode;
  return mesh;
}

function unindexed(source) {
  const positions = source.readPositions();
  const corners = [...source.readTriangles()].flatMap((i) => [...positions.subarray(3 * i, 3 * i + 3)]);
  return new Mesh().setBuffer('Position', 3, corners);
}

function faceted(source) {
  const mesh = unindexed(source);
  generateNormals(mesh, { creaseAngle: 0 });
  return mesh;
}

const levelsOf = (mesh) => Array.from({ length: mesh.lodLevelCount }, (_, i) => [...mesh.getLodLevel(i).read()]);
const threes = (list) => Array.from({ length: list.length / 3 }, (_, i) => [...list.slice(3 * i, 3 * i + 3)]);
const hills = (x, z) => 0.2 * Math.sin(3 * x) * Math.cos(4 * z);

/** The distance between each level and the finest, both ways: random points against every triangle, by three.js. */
function bruteForce(mesh, positions = mesh.readPositions()) {
  let seed = 1;
  const random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };
  const points = threes(positions).map((point) => new Vector3(...point));
  const surfaces = levelsOf(mesh).map((level) =>
    threes(level).map((each) => new Triangle(...each.map((i) => points[i]))),
  );
  const nearest = new Vector3();
  const stray = (from, to) => {
    let most = 0;
    for (let i = 0; i < 600; i++) {
      const { a, b, c } = from[i % from.length];
      const point = a
        .clone()
        .lerp(b, random())
        .lerp(c, random() ** 2);
      let least = Infinity;
      for (const triangle of to) {
        const distance = triangle.closestPointToPoint(point, nearest).distanceTo(point);
        if (distance < least) least = distance;
      }
      most = Math.max(most, least);
    }
    return most;
  };
  return surfaces.map((surface, i) => i && Math.max(stray(surface, surfaces[0]), stray(surfaces[0], surface)));
}

function expectHonest(mesh, positions) {
  const found = bruteForce(mesh, positions);
  for (const [level, error] of mesh.lodErrors.entries()) {
    // The claim comes from samples too, so the worst point may lie between them.
    expect(found[level]).toBeLessThanOrEqual(1.1 * error + 1e-6);
    expect(error).toBeLessThanOrEqual(5 * found[level] + 1e-6);
  }
}

test.each([
  ['with seams', () => new Torus(24, 12, 0.3, 1)],
  ['unindexed', () => unindexed(sheet(hills))],
  ['flat-shaded', () => faceted(new Sphere(14, 20, 50))],
  ['of strips', () => sheet(hills, 'TriangleStrip')],
])('a mesh %s gets levels whose errors brute force confirms', async (_, make) => {
  const mesh = make();
  const triangles = [...mesh.readTriangles()];
  await generateLods(mesh);
  const levels = levelsOf(mesh);
  expect([mesh.mode, levels[0]]).toEqual(['Triangles', triangles]);
  expect(levels.at(-1).length).toBeLessThan(triangles.length / 7);
  expectHonest(mesh);
});

test('no triangle spans a seam of the texture', async () => {
  const mesh = unindexed(sheet(hills));
  const corners = threes(mesh.readPositions());
  const islands = threes(corners).flatMap((triangle) => Array(3).fill(Number(triangle.some(([x]) => x > 0))));
  mesh.setBuffer(
    'TexCoord',
    2,
    corners.flatMap(([x, , z], i) => [(x + 1) / 4 + islands[i] / 2, (z + 1) / 2]),
  );
  await generateLods(mesh);
  expect(mesh.lodLevelCount).toBeGreaterThan(3);
  expect(
    levelsOf(mesh)
      .flatMap(threes)
      .filter((each) => new Set(each.map((i) => islands[i])).size > 1),
  ).toEqual([]);
});

test('the errors hold in a morphed pose of a mesh that is flat at rest', async () => {
  const [mesh, posed] = [sheet(), sheet(hills).readPositions()];
  const target = new MorphTarget('hills', { positions: posed.map((value, i) => (i % 3 === 1 ? value : 0)) });
  await generateLods(new Geometry('', mesh).addControl(new MorphControl([target])));
  expect(mesh.lodLevelCount).toBeGreaterThan(3);
  expectHonest(mesh, posed);
});

test('a skinned mesh keeps the vertices where it bends', async () => {
  const mesh = sheet();
  const points = threes(mesh.readPositions());
  const shares = points.map(([x]) => Math.min(Math.max(8 * x, 0), 1));
  mesh.setBuffer('HWBoneIndex', 4, Uint8Array.from(points.flatMap(() => [0, 1, 0, 0])));
  mesh.setBuffer(
    'HWBoneWeight',
    4,
    shares.flatMap((share) => [1 - share, share, 0, 0]),
  );
  await generateLods(mesh);
  const bent = bruteForce(
    mesh,
    points.flatMap(([x, , z], i) => [x, shares[i] * 0.2, z]),
  );
  expect(bent.length).toBeGreaterThan(3);
  for (const [level, error] of mesh.lodErrors.entries()) expect(bent[level]).toBeLessThanOrEqual(error + 1e-6);
});

test('a shared mesh is simplified once, and what cannot be is left alone', async () => {
  const shared = sheet(hills);
  const set = vi.spyOn(shared, 'setLodLevels');
  const [edited, instanced, lines, authored] = [sheet(), sheet(), sheet(), sheet()];
  instanced.instanceCount = 2;
  lines.mode = 'Lines';
  authored.setLodLevels([authored.indices, [0, 1, 2]]);
  const alone = [new Box(1, 1, 1), sheet(() => Number.NaN), instanced, lines, authored, edited];
  const read = edited.readTriangles.bind(edited);
  edited.readTriangles = () => {
    queueMicrotask(() => edited.setIndices([0, 1, 2]));
    return read();
  };
  const model = new Node();
  for (const mesh of [shared, shared, ...alone]) model.attachChild(new Geometry('', mesh));
  await generateLods(model);
  await generateLods(model);
  expect([set.mock.calls.length, model.controls.length]).toEqual([1, 1]);
  expect(alone.flatMap((mesh) => mesh.lodErrors)).toEqual([]);
  await expect(generateLods(Promise.resolve(model))).rejects.toThrow('await');
  await expect(generateLods(sheet(), { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
});

test('the option of loadModel makes levels once, and clones and files keep them', async () => {
  const source = sheet(hills);
  const obj = [
    ...threes(source.readPositions()).map((point) => `v ${point.join(' ')}`),
    ...threes(source.readTriangles()).map((face) => `f ${face.map((i) => i + 1).join(' ')}`),
  ].join('\n');
  const assets = new AssetManager().registerLocator(new MemoryLocator({ 'hills.obj': obj }));
  await expect(assets.loadModel('hills.obj', { lod: true })).rejects.toThrow('registerLoaders');
  registerLoaders(assets);
  // Only the mesh matters here.
  assets.registerProcessor({ type: 'model', postProcess: (model) => new Geometry('', meshOf(model)) });
  const meshOf = (model) => [...model].find((each) => each.mesh).mesh;
  const [first, second, plain] = await Promise.all(
    [true, true, false].map((lod) => assets.loadModel('hills.obj', { lod })),
  );
  expect(meshOf(first)).toBe(meshOf(second));
  expect([meshOf(first).lodErrors.length > 3, meshOf(plain).lodLevelCount, plain.controls]).toEqual([true, 1, []]);
  first.getControl(ScreenLodControl).pixelError = 3;
  const { loaded, warnings } = await roundTrip(first);
  expect(warnings).toEqual([]);
  for (const copy of [loaded, first.clone({ meshes: true })]) {
    expect(copy.getControl(ScreenLodControl).pixelError).toBe(3);
    expect([levelsOf(meshOf(copy)), meshOf(copy).lodErrors]).toEqual([
      levelsOf(meshOf(first)),
      meshOf(first).lodErrors,
    ]);
  }
});
