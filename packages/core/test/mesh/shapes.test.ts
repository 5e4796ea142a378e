import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import {
  Arrow,
  Box,
  Cone,
  Cylinder,
  Grid,
  generateNormals,
  InvalidMeshError,
  Line,
  Mesh,
  MeshMode,
  Quad,
  Sphere,
  Torus,
  WireBox,
} from '../../src/data/mesh/index.js';
import { generateTangents } from '../../src/tangents/index.js';
import { expectNear } from '../support/dice.js';

const { PI } = Math;

function elements(mesh, name) {
  const attribute = mesh.getAttribute(name);
  const values = [...attribute.read()];
  return Array.from({ length: mesh.vertexCount }, (_, i) =>
    values.slice(i * attribute.components, (i + 1) * attribute.components),
  );
}

function triangles(mesh, name) {
  const [values, corners] = [elements(mesh, name), [...mesh.readTriangles()]];
  return Array.from({ length: corners.length / 3 }, (_, i) =>
    corners.slice(i * 3, i * 3 + 3).map((vertex) => values[vertex]),
  );
}

const areaVector = ([a, b, c]) => vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a));

describe.each([
  ['box', () => new Box(1, 2, 3), 48, [1, 2, 3]],
  ['sphere', () => new Sphere(49, 64, 2), (32 / 3) * PI, [2, 2, 2]],
  ['evenly sliced sphere', () => new Sphere(49, 64, 2, { useEvenSlices: true }), (32 / 3) * PI, [2, 2, 2]],
  ['interior sphere', () => new Sphere(49, 64, 2, { interior: true }), (-32 / 3) * PI, [2, 2, 2]],
  ['cylinder', () => new Cylinder(3, 64, 1, 4, { closed: true }), 4 * PI, [1, 1, 2]],
  [
    'inverted frustum',
    () => new Cylinder(2, 64, 1, 3, { closed: true, radius2: 2, inverted: true }),
    -7 * PI,
    [2, 2, 1.5],
  ],
  ['cone', () => new Cone(64, 2, 3), 4 * PI, [2, 2, 1.5]],
  ['torus', () => new Torus(64, 64, 0.5, 2), PI * PI, [2.5, 2.5, 0.5]],
])('a %s', (_, create, volume, extents) => {
  const mesh = create();
  const faces = triangles(mesh, 'Position');

  it('encloses the volume and fills the bound that geometry gives it', () => {
    const enclosed = faces.reduce((sum, face) => sum + vec3.dot(face[0], areaVector(face)) / 6, 0);
    expect(enclosed / volume).toBeCloseTo(1, 2);
    expectNear([...mesh.bound.center, ...mesh.bound.extents], [0, 0, 0, ...extents], 1e-6);
  });

  it('is watertight', () => {
    const edges = faces.flatMap((face) => face.map((from, i) => [from.join(), face[(i + 1) % 3].join()]));
    const all = new Set(edges.map((edge) => edge.join('>')));
    expect(edges.filter(([from, to]) => !all.has(`${to}>${from}`))).toEqual([]);
  });

  it('has unit normals that follow its faces, and a texture that is not mirrored', () => {
    const normals = triangles(mesh, 'Normal');
    const agreement = faces.flatMap((face, i) =>
      normals[i].map((normal) => vec3.dot(normal, vec3.normalize([], areaVector(face)))),
    );
    expect(Math.min(...agreement)).toBeGreaterThan(0.98);
    expect(Math.max(...agreement)).toBeLessThan(1.000001);
    const textureAreas = triangles(mesh, 'TexCoord').map((face) => areaVector(face.map((uv) => [...uv, 0]))[2]);
    expect(Math.min(...textureAreas)).toBeGreaterThan(0);
  });
});

it('puts the top of a texture at the top of a sphere and a quad', () => {
  const sphere = new Sphere(5, 8, 1);
  expect(elements(sphere, 'Position').at(-1)[1]).toBe(1);
  expect(elements(sphere, 'TexCoord').at(-1)[1]).toBe(1);
  expect(elements(new Quad(2, 3), 'Position').at(-1)).toEqual([2, 3, 0]);
  expect([false, true].map((flip) => elements(new Quad(2, 3, flip), 'TexCoord').at(-1))).toEqual([
    [1, 1],
    [1, 0],
  ]);
});

it('builds shapes of lines', () => {
  expect([...new Line([1, 2, 3], [4, 5, 6]).readPositions()]).toEqual([1, 2, 3, 4, 5, 6]);
  const grid = new Grid(3, 5, 2);
  expect([grid.mode, grid.vertexCount, grid.bound.getMax()]).toEqual([MeshMode.Lines, 16, [8, 0, 4]]);

  const box = new WireBox(1, 2, 3);
  const ends = [...box.indices.read()].map((index) => elements(box, 'Position')[index]);
  const lengths = Array.from({ length: 12 }, (_, i) => vec3.distance(ends[i * 2], ends[i * 2 + 1]));
  expect(lengths.sort().join('')).toBe('222244446666');

  for (const extent of [
    [0, 10, 0],
    [6, 0, 8],
    [0, -10, 0],
  ]) {
    const [, tip, ...barbs] = elements(new Arrow(extent), 'Position');
    expect(tip).toEqual(extent);
    expectNear(
      barbs.map((barb) => vec3.distance(barb, tip)),
      new Array(4).fill(Math.hypot(1, 0.5)),
      1e-5,
    );
  }
});

it('refuses sizes and sample counts that make no shape', () => {
  const attempts = [
    () => new Box(1, -1, 1),
    () => new Box(1, 1, undefined),
    () => new Quad(NaN, 1),
    () => new Sphere(2, 8, 1),
    () => new Cylinder(2, 2.5, 1, 1),
    () => new Torus(8, 8, Infinity, 1),
    () => new Grid(1, 2, 1),
    () => new Line([0, 0] as never, [0, 0, 0]),
  ];
  for (const attempt of attempts) expect(attempt, String(attempt)).toThrow(InvalidArgumentError);
});

describe('generated normals', () => {
  it("match a sphere's own, across its seam and poles", () => {
    const sphere = new Sphere(32, 32, 3);
    const expected = triangles(sphere, 'Normal').flat(2);
    const { vertexCount } = sphere;
    generateNormals(sphere);
    expectNear(triangles(sphere, 'Normal').flat(2), expected, 0.01);
    expect(sphere.vertexCount).toBe(vertexCount);
  });

  it('weigh faces by angle, and keep creases', () => {
    const box = new Box(1, 2, 3);
    const flat = elements(box, 'Normal').flat();
    generateNormals(box);
    expectNear(elements(box, 'Normal').flat().map(Math.abs), new Array(72).fill(Math.sqrt(1 / 3)), 1e-6);
    generateNormals(box, { creaseAngle: 1 });
    expectNear(elements(box, 'Normal').flat(), flat, 1e-6);
  });

  it('split the vertices of a crease, with their other attributes, and leave a clone alone', () => {
    const fold = new Mesh(MeshMode.TriangleStrip)
      .setBuffer('Position', 3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, -1])
      .setBuffer('Id', 1, new Uint8Array([10, 11, 12, 13]));
    const clone = fold.clone();
    generateNormals(fold, { creaseAngle: 0 });
    expect([fold.vertexCount, clone.vertexCount]).toEqual([6, 4]);
    expect(triangles(fold, 'Id').flat(2)).toEqual([10, 11, 12, 12, 11, 13]);
    expectNear(
      triangles(fold, 'Normal').flat(2),
      [...Array(3).fill([0, 0, 1]), ...Array(3).fill([Math.SQRT1_2, Math.SQRT1_2, 0])].flat(),
      1e-6,
    );
  });

  it('stay unit vectors on degenerate and two-sided faces', () => {
    const mesh = new Mesh().setBuffer('Position', 3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 5, 5, 5, NaN, 0, 0]);
    generateNormals(mesh.setIndices([0, 1, 2, 2, 1, 0, 3, 3, 3, 0, 1, 4]));
    expectNear(elements(mesh, 'Normal').map(vec3.length), new Array(mesh.vertexCount).fill(1), 1e-6);
    expect(() => generateNormals(new WireBox())).toThrow(InvalidMeshError);
  });
});

describe('generated tangents', () => {
  it('point along u, with the bitangent along v', async () => {
    for (const [flipCoords, flipSign, w] of [
      [false, false, 1],
      [true, false, -1],
      [true, true, 1],
    ] as const) {
      const quad = new Quad(2, 3, flipCoords);
      await generateTangents(quad, { flipSign });
      expectNear(elements(quad, 'Tangent').flat(), Array(4).fill([1, 0, 0, w]).flat(), 1e-6);
    }
  });

  it('split vertices where the texture is mirrored', async () => {
    const mesh = new Mesh()
      .setBuffer('Position', 3, [0, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0])
      .setBuffer('TexCoord', 2, [0, 0, 0, 1, 1, 0, 1, 0])
      .setIndices([0, 1, 2, 0, 3, 1]);
    await expect(generateTangents(mesh)).rejects.toThrow(/no attribute "Normal"/);
    generateNormals(mesh);
    await generateTangents(mesh);
    expect(mesh.vertexCount).toBe(6);
    expectNear(
      triangles(mesh, 'Tangent').flat(2),
      [...Array(3).fill([-1, 0, 0, -1]), ...Array(3).fill([1, 0, 0, 1])].flat(),
      1e-6,
    );
  });
});
