import { CollisionResults, PerspectiveCamera, Ray, Texture2D } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Dice } from '../../core/test/support/dice.js';
import { HeightMapError, heightMapFromImage, TerrainQuad } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

/** Smooth hills, with one rough corner. */
function hills(size, dice = new Dice(1)) {
  return Float32Array.from({ length: size * size }, (_, i) => {
    const [x, z] = [i % size, Math.floor(i / size)];
    return 5 * Math.sin(x / 19) * Math.cos(z / 13) + (x < 12 && z < 12 ? dice.number(0, 4) : 0);
  });
}

function cameraAt(location) {
  const camera = new PerspectiveCamera().setLocation(location);
  camera.resize(400, 300);
  return camera;
}

/** The triangles now drawn, as corners in the terrain's grid. */
function drawnTriangles(terrain) {
  const { patchSize } = terrain;
  return terrain.patches.flatMap((patch) => {
    const corners = [...patch.mesh.getLodLevel(patch.lodLevel).read()].map((index) => [
      patch.column * (patchSize - 1) + (index % patchSize),
      patch.row * (patchSize - 1) + Math.floor(index / patchSize),
    ]);
    return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
  });
}

test('from any viewpoint the surface is closed: each inner edge joins two triangles, and none is folded', () => {
  const dice = new Dice(2);
  const terrain = new TerrainQuad('hills', 9, 65, hills(65));
  const levels = new Set();
  for (let round = 0; round < 25; round++) {
    terrain.pixelError = dice.number(0.5, 25);
    terrain.updateLod(cameraAt([dice.number(-50, 50), dice.number(0, 20), dice.number(-50, 50)]));
    for (const patch of terrain.patches) levels.add(patch.lodLevel);
    const edges = new Set<string>();
    const areas = drawnTriangles(terrain).map(([a, b, c]) => {
      for (const edge of [
        [a, b],
        [b, c],
        [c, a],
      ])
        edges.add(edge.join(' '));
      return ((b[1] - a[1]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[1] - a[1])) / 2;
    });
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas.reduce((sum, area) => sum + area)).toBe(64 * 64);
    const onRim = /^(0|64),\d+ \1,|,(0|64) \d+,\2$/;
    expect([...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')) && !onRim.test(edge))).toEqual(
      [],
    );
  }
  expect(levels.size).toBeGreaterThan(25);
});

test('detail follows distance and roughness', () => {
  const terrain = new TerrainQuad('hills', 17, 129, hills(129));
  const trianglesFrom = (y) => {
    terrain.updateLod(cameraAt([0, y, 0]));
    return drawnTriangles(terrain).length;
  };
  expect(trianglesFrom(200)).toBeLessThan(trianglesFrom(10));
  trianglesFrom(200);
  // The middle of each drawn edge is a sample that was left out. Its error must span under 2 of the 300 pixels.
  const heights = terrain.getHeightMap();
  const heightOf = ([x, z]) => heights[z * 129 + x];
  const errors = drawnTriangles(terrain).map(([a, b]) => {
    const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    if (!middle.every((value) => Number.isInteger(value) && value % 16 !== 0)) return 0;
    const range = Math.hypot(middle[0] - 64, 200 - heightOf(middle), middle[1] - 64);
    return (Math.abs((heightOf(a) + heightOf(b)) / 2 - heightOf(middle)) / range) * (150 / Math.tan(Math.PI / 8));
  });
  expect(Math.max(...errors)).toBeLessThan(2);
  expect(Math.max(...errors)).toBeGreaterThan(0.5);
  expect(terrain.patches[0].lod).toBe(0);
  expect(terrain.patches[63].lod).toBeGreaterThan(2);
  terrain.pixelError = 0;
  expect(trianglesFrom(200)).toBe(2 * 128 * 128);
});

test('height queries agree with rays, under a transform and at any level of detail', () => {
  const dice = new Dice(3);
  const terrain = new TerrainQuad('hills', 17, 33, hills(33)).move(7, -3, 2).rotate(0, 0.6, 0).scale(2, 0.5, 3);
  terrain.updateLod(cameraAt([0, 5000, 0]));
  let hits = 0;
  for (let i = 0; i < 300; i++) {
    const [x, z] = [dice.number(-50, 50), dice.number(-50, 50)];
    const results = new CollisionResults();
    hits += terrain.collideWith(new Ray([x, 100, z], [0, -1, 0]), results);
    const hit = results.closestCollision;
    expect(terrain.getHeight(x, z)).toEqual(hit ? expect.closeTo(100 - hit.distance, 3) : Number.NaN);
    expect(terrain.getNormal(x, z) !== undefined).toBe(hit !== undefined);
  }
  expect(hits).toBeGreaterThan(100);
});

test('heights run along x, then z, and normals follow the scaled slope', () => {
  const terrain = new TerrainQuad(
    'ramp',
    3,
    5,
    Array.from({ length: 25 }, (_, i) => (i % 5) + 10 * Math.floor(i / 5)),
  );
  expect([terrain.getHeight(-2, -2), terrain.getHeight(2, -2), terrain.getHeight(2, 2)]).toEqual([0, 4, 44]);
  const expected = vec3.normalize([], [-1 / 2, 1, -10 / 4]);
  expect(terrain.scale(2, 1, 4).getNormal(1, 1)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});

test('an edit gives what a new terrain would, and leaves clones and distant patches alone', () => {
  const terrain = new TerrainQuad('hills', 9, 33, hills(33));
  const clone = terrain.clone();
  const versions = terrain.patches.map(({ mesh }) => mesh.version);
  terrain.setHeights([20, 21, 22, 23, 24, 25], { column: 9, row: 14, columns: 3 });
  expect(terrain.patches.filter(({ mesh }, i) => mesh.version !== versions[i])).toHaveLength(4);
  expect([terrain.getHeight(-5, -1), clone.getHeight(-5, -1)]).toEqual([25, hills(33)[15 * 33 + 11]]);
  const contents = ({ patches }) =>
    patches.map(({ mesh, errors }) => [errors, ...mesh.attributes.map((each) => each.read().join())]);
  expect(contents(terrain)).toEqual(contents(new TerrainQuad('fresh', 9, 33, terrain.getHeightMap())));
  expect(contents(clone)).toEqual(contents(new TerrainQuad('fresh', 9, 33, hills(33))));
});

test('a viewport simplifies a terrain without being asked, and a still frame uploads nothing', async () => {
  const { engine, draw, errors } = await createEngine();
  const terrain = new TerrainQuad('hills', 17, 129, hills(129));
  engine.rootNode.attachChild(
    terrain.setMaterial(await engine.createMaterial('Common/MatDefs/Terrain/TerrainLighting.j3md')),
  );
  engine.camera.setLocation(0, 200, 1).lookAt([0, 0, 0]);
  await draw();
  expect(engine.stats.drawCalls).toBe(64);
  expect(engine.stats.triangles).toBe(drawnTriangles(terrain).length);
  expect(engine.stats.triangles).toBeLessThan(terrain.triangleCount / 10);
  engine.renderFrame(0);
  expect(engine.stats.uploadedBytes).toBe(0);
  expect(errors).toEqual([]);
});

test("a picture's top row is the far edge, and it can be stretched", () => {
  const texture = new Texture2D({ width: 2, height: 2, format: 'r8unorm', data: Uint8Array.of(0, 10, 100, 110) });
  expect([...heightMapFromImage(texture, { size: 3, heightScale: 2 })]).toEqual([
    200, 210, 220, 100, 110, 120, 0, 10, 20,
  ]);
});

test('a height map of the wrong size is a named error', () => {
  const terrain = new TerrainQuad('flat', 3, 5);
  for (const [action, message] of [
    [() => new TerrainQuad('t', 65, 513, new Float32Array(512 * 512)), /513 × 513 needs 263169 heights, not 262144/],
    [() => new TerrainQuad('t', 65, 512), /totalSize must be a power of two plus one/],
    [() => new TerrainQuad('t', 64, 513), /patchSize/],
    [() => new TerrainQuad('t', 65, 33), /exceeds/],
    [() => terrain.setHeights([1, 2, 3], { column: 3, row: 0, columns: 3 }), /not a rectangle within/],
    [() => terrain.setHeights([1, Number.NaN], { column: 0, row: 0, columns: 2 }), /number 1 is NaN/],
    [() => heightMapFromImage(new Texture2D({ width: 4, height: 2 })), /not square/],
  ]) {
    expect(action).toThrow(HeightMapError);
    expect(action).toThrow(message);
  }
  expect(terrain.getHeightMap().every((height) => height === 0)).toBe(true);
});
