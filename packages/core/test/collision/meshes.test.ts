import { mat3, mat4, vec3 } from 'gl-matrix';
import { describe, expect, test, vi } from 'vitest';
import { type BoundingVolume, Ray, Triangle } from '../../src/base/math/index.js';
import { Box, Mesh, Quad, Sphere } from '../../src/data/mesh/index.js';
import { type Collidable, CollisionResults, createCollisionData } from '../../src/scene/collision/index.js';
import { Geometry, Node, type Spatial } from '../../src/scene/spatial/index.js';
import { Dice, expectNear } from '../support/dice.js';

function soup(dice: Dice, count: number) {
  const corners = Array.from({ length: count }, () => dice.point(2)).flatMap((center) =>
    [0, 1, 2].flatMap(() => [...vec3.add([], center, dice.point(0.7))]),
  );
  return new Mesh().setBuffer('Position', 3, corners);
}

function trianglesOf(mesh: Mesh, matrix: mat4 = mat4.create()) {
  const positions = mesh.readPositions();
  const corners = [...mesh.readTriangles()].map((i) => vec3.transformMat4([], positions.subarray(i * 3), matrix));
  return Array.from({ length: corners.length / 3 }, (_, i) => new Triangle(...corners.slice(i * 3, i * 3 + 3)));
}

/** Solves origin + t * direction = a + u * (b - a) + v * (c - a), independently of the engine's own test. */
function solve({ origin, direction, limit }: Ray, { a, b, c }: Triangle) {
  const inverse = mat3.invert([], [...vec3.sub([], b, a), ...vec3.sub([], c, a), ...vec3.negate([], direction)]);
  const [u, v, t] = inverse ? vec3.transformMat3([], vec3.sub([], origin, a), inverse) : [];
  return u >= 0 && v >= 0 && u + v <= 1 && t >= 0 && t <= limit ? t : null;
}

function hits(target: Collidable, probe: Ray | BoundingVolume, options = {}) {
  const results = new CollisionResults(options);
  expect(probe.collideWith(target, results)).toBe(results.size);
  return [...results];
}

const randomRay = (dice: Dice, target = dice.point(2)) => {
  const origin = dice.point(4);
  const direction = dice.chance(0.2) ? [0, 0, -Math.sign(origin[2])] : vec3.sub([], target, origin);
  return new Ray(origin, direction, dice.chance(0.3) ? dice.number(1, 6) : Infinity);
};

/** Returns how many hits there were. */
function expectScan(mesh: Mesh, dice: Dice, rays: number) {
  const triangles = trianglesOf(mesh);
  let total = 0;
  for (let i = 0; i < rays; i++) {
    const ray = randomRay(dice);
    const expected = triangles
      .map((triangle, index) => [index, solve(ray, triangle) ?? -1])
      .filter(([, distance]) => distance >= 0)
      .sort((a, b) => a[1] - b[1]);
    const found = hits(mesh, ray);
    expectNear(
      found.flatMap((hit) => [hit.triangleIndex, hit.distance]),
      expected.flat(),
    );
    expect(hits(mesh, ray, { closestOnly: true })).toEqual(found.slice(0, 1));
    total += found.length;
  }
  return total;
}

describe('rays on a mesh', () => {
  test('hit what a scan of all triangles hits', () => {
    const dice = new Dice(1);
    const total = [1, 2, 5, 9, 60, 700].reduce((sum, count) => sum + expectScan(soup(dice, count), dice, 60), 0);
    expect(total).toBeGreaterThan(300);
  });

  test('also after edits of every kind', () => {
    const dice = new Dice(2);
    const mesh = soup(dice, 100);
    const vertex = () => Math.floor(dice.number(0, mesh.vertexCount));
    const edits = [
      () => mesh.getAttribute('Position')?.setComponent(vertex(), 1, dice.number(-3, 3)),
      () => mesh.setBuffer('Position', 3, soup(dice, 100).readPositions()),
      () => mesh.setIndices(Array.from({ length: 3 * dice.pick([0, 20, 50]) }, (_, i) => (i * 7) % 300)),
      () => mesh.indices?.count && mesh.indices.set(0, 299),
      () => mesh.setIndices(undefined),
      () => Object.assign(mesh, { mode: dice.pick(['Triangles', 'Triangles', 'TriangleFan', 'Lines']) }),
    ];
    let total = 0;
    for (let round = 0; round < 120; round++) {
      dice.pick(edits)();
      total += expectScan(mesh, dice, 8);
    }
    expect(total).toBeGreaterThan(500);
  });

  test('never leak out of a closed mesh, even through its vertices and edges', () => {
    const box = new Box(1, 2, 3);
    for (let i = 0; i < 27; i++) {
      const toward = [(i % 3) - 1, 2 * ((Math.floor(i / 3) % 3) - 1), 3 * (Math.floor(i / 9) - 1)];
      if (i !== 13) expect(hits(box, new Ray([0, 0, 0], toward))[0].distance).toBeCloseTo(vec3.length(toward), 9);
    }
    // Along a face, so that the ray lies in the side of every box.
    expect(hits(new Geometry('box', box), new Ray([1, 0, 9], [0, 0, -1]))[0].distance).toBe(6);
  });

  test('cope with coincident, degenerate and broken triangles', () => {
    const face = [-1, -1, 0, 1, -1, 0, 0, 1, 0];
    const broken = [Number.NaN, 0, 0, 1, 0, 0, 0, 1, 0, Infinity, 0, 0, 1, 0, 0, 0, 1, 0];
    const line = [-1, 0, 0, 0, 0, 0, 1, 0, 0];
    const mesh = new Mesh().setBuffer(
      'Position',
      3,
      new Float32Array([...Array(500).fill(face).flat(), ...broken, ...line]),
    );
    expect(hits(mesh, new Ray([0, 0, 1]))).toHaveLength(500);
    expect(hits(mesh, new Box(1, 1, 1).bound)).toHaveLength(500);
    expect(hits(new Mesh(), new Ray())).toEqual([]);
  });

  test('read the mesh once, and only when one comes near', () => {
    const mesh = new Sphere(12, 12, 1);
    const read = vi.spyOn(mesh, 'readTriangles');
    hits(new Geometry('ball', mesh), new Ray([50, 0, 0]));
    expect(read).toHaveBeenCalledTimes(0);
    createCollisionData(mesh);
    expect(read).toHaveBeenCalledTimes(1);
    expect(hits(new Geometry('other', mesh), new Ray([0.01, 0.02, 9]))).toHaveLength(2);
    expect(read).toHaveBeenCalledTimes(1);
  });
});

describe('a scene with mirrored, uneven and flat scales', () => {
  function randomScene(dice: Dice) {
    const place = <T extends Spatial>(spatial: T) =>
      spatial.setLocalTranslation(dice.point()).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
    const nodes = [place(new Node())];
    const meshes = [soup(dice, 30), soup(dice, 7)];
    const geometries = Array.from({ length: 6 }, () => {
      const geometry = place(new Geometry('soup', dice.pick(meshes)));
      const node = place(new Node()).attachChild(geometry);
      dice.pick(nodes.slice(0, 2)).attachChild(node);
      nodes.push(node);
      return geometry;
    });
    geometries[0].scale(1, 1, 0);
    const triangles = geometries.flatMap((geometry) =>
      trianglesOf(geometry.mesh, geometry.worldMatrix).map((triangle, index) => ({ geometry, triangle, index })),
    );
    const idOf = (geometry: Geometry | null, index: number) => `${geometries.indexOf(geometry as Geometry)} ${index}`;
    return { root: nodes[0], triangles, idOf };
  }

  test('gives rays and volumes the hits of a scan in world space, nearest first', () => {
    const dice = new Dice(3);
    const totals = [0, 0];
    for (let round = 0; round < 20; round++) {
      const { root, triangles, idOf } = randomScene(dice);
      for (let i = 0; i < 20; i++) {
        const probe = i % 2 ? randomRay(dice, dice.pick(triangles).triangle.getCenter()) : dice.volume(2, 1);
        const touched = triangles.filter(({ triangle }) =>
          probe instanceof Ray ? solve(probe, triangle) !== null : probe.intersects(triangle),
        );
        const expected = new Map(touched.map((each) => [idOf(each.geometry, each.index), each.triangle]));
        const found = hits(root, probe);
        expect(found.map((hit) => idOf(hit.geometry, hit.triangleIndex)).sort()).toEqual([...expected.keys()].sort());
        found.forEach(({ distance, contactPoint, triangle, geometry, triangleIndex }, at) => {
          expect(distance).toBeGreaterThanOrEqual(found[at - 1]?.distance ?? 0);
          expect(triangle).toEqual(expected.get(idOf(geometry, triangleIndex)));
          expectNear(triangle?.getClosestPoint(contactPoint) ?? [], contactPoint, 1e-7);
          if (probe instanceof Ray) expectNear(probe.getPoint(distance), contactPoint);
          else expectNear([probe.distanceToEdge(contactPoint), probe.distanceTo(contactPoint)], [0, distance]);
        });
        expect(hits(root, probe, { closestOnly: true })[0]?.distance).toBe(found[0]?.distance);
        totals[i % 2] += found.length;
      }
    }
    expect(Math.min(...totals)).toBeGreaterThan(200);
  });

  test('has normals that point out of a solid', () => {
    const dice = new Dice(4);
    const box = new Geometry('box', new Box(1, 1, 1));
    const parent = new Node().attachChild(box);
    for (let round = 0; round < 100; round++) {
      for (const spatial of [box, parent]) spatial.setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
      const direction = dice.direction();
      const [entry, exit] = hits(parent, new Ray(vec3.scale([], direction, -20), direction));
      expect(vec3.dot(entry.contactNormal, direction)).toBeLessThan(0);
      expectNear(exit.contactNormal, vec3.negate([], entry.contactNormal), 1e-6);
      const { a, b } = entry.triangle as Triangle;
      expectNear([vec3.length(entry.contactNormal), vec3.dot(entry.contactNormal, vec3.sub([], a, b))], [1, 0]);
    }
  });
});

test('a filter leaves out subtrees, and disposed meshes are passed over', () => {
  const quad = (name: string, z: number) => new Geometry(name, new Quad(2, 2)).setLocalTranslation(0, 0, z);
  const gone = quad('gone', 2);
  const root = new Node().attachChild(new Node('ghosts').attachChild(quad('ghost', 1)));
  root.attachChild(quad('wall', 0)).attachChild(gone);
  gone.mesh.dispose();
  const names = (options = {}) => hits(root, new Ray([0.5, 0.2, 9]), options).map((hit) => hit.geometry?.name);
  expect(names()).toEqual(['ghost', 'wall']);
  expect(names({ filter: (spatial: Spatial) => spatial.name !== 'ghosts' })).toEqual(['wall']);
});

test('a graph 10,000 levels deep can be picked', () => {
  let top: Spatial = new Geometry('leaf', new Quad(2, 2));
  for (let i = 0; i < 10_000; i++) top = new Node().attachChild(top);
  expect(top.collideWith(new Ray([0.5, 0.2, 9]), new CollisionResults())).toBe(1);
});
