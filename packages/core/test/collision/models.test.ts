import { mat4, vec3 } from 'gl-matrix';
import { expect, test, vi } from 'vitest';
import {
  Box,
  CollisionResults,
  Geometry,
  InputRate,
  Mesh,
  Node,
  Quad,
  Ray,
  Sphere,
  Torus,
  Triangle,
} from '../../src/index.js';
import { Bvh } from '../../src/scene/collision/bvh.js';
import { Dice, expectNear } from '../support/dice.js';

function trianglesOf(model) {
  return [...model]
    .filter((each) => each instanceof Geometry)
    .flatMap(({ mesh, name, worldMatrix }) => {
      const [positions, indices] = [mesh.readPositions(), mesh.readTriangles()];
      const corner = (at) =>
        vec3.transformMat4([], positions.subarray(3 * indices[at], 3 * indices[at] + 3), worldMatrix);
      return Array.from({ length: indices.length / 3 }, (_, i) => {
        const triangle = new Triangle(corner(3 * i), corner(3 * i + 1), corner(3 * i + 2));
        const { a, b, c } = triangle;
        const edges = [
          [a, b],
          [b, c],
          [c, a],
        ].map(([p, q]) => new Ray(p, vec3.subtract([], q, p), vec3.distance(p, q)));
        return { key: `${name}${i}`, triangle, edges };
      });
    });
}

const pierces = ({ edges }, { triangle }) => edges.some((edge) => edge.distanceToTriangle(triangle) !== null);
const hitsOf = (first, second, options) => {
  const results = new CollisionResults(options);
  first.collideWith(second, results);
  return [...results];
};

test('two models touch at the pairs of triangles of which one has an edge through the other', () => {
  const dice = new Dice(11);
  const meshes = [new Box(1, 1, 1), new Sphere(5, 6, 1), new Torus(6, 4, 0.3, 1)];
  const place = (spatial) =>
    spatial.setLocalTranslation(dice.point()).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
  const modelOf = (...names) =>
    names.reduce((node, name) => node.attachChild(place(new Geometry(name, dice.pick(meshes)))), place(new Node()));
  let total = 0;
  for (let round = 0; round < 15; round++) {
    const [first, second] = [modelOf('a', 'b'), modelOf('c', 'd')];
    const others = trianglesOf(second);
    const expected = trianglesOf(first).flatMap((one) =>
      others.filter((other) => pierces(one, other) || pierces(other, one)).map(({ key }) => `${one.key} ${key}`),
    );
    const hits = hitsOf(first, second);
    const keyOf = ({ geometry, triangleIndex }) => geometry.name + triangleIndex;
    expect(hits.map((hit) => `${keyOf(hit)} ${keyOf(hit.other)}`).sort()).toEqual(expected.sort());
    const { center } = second.worldBound;
    for (const { contactPoint, distance, triangle, other } of hits) {
      for (const each of [triangle, other.triangle]) expectNear(each.getClosestPoint(contactPoint), contactPoint, 1e-8);
      expectNear([distance], [vec3.distance(center, contactPoint)]);
    }
    expect(hitsOf(first, second, { closestOnly: true })[0]?.distance).toBe(hits[0]?.distance);
    total += hits.length;
  }
  expect(total).toBeGreaterThan(500);
});

test('faces that lie on each other touch, and a model inside another or a hair away does not', () => {
  const floor = new Geometry('floor', new Box(5, 1, 5)).scale(-1, 1, 1);
  const crate = new Geometry('crate', new Box(1, 1, 1)).move(2, 2, 0);
  const hits = hitsOf(floor, crate);
  expect(hits.length).toBeGreaterThan(0);
  for (const { contactNormal } of hits) expectNear(contactNormal, [0, 1, 0]);
  expect(hitsOf(floor, crate.move(0, 1e-6, 0))).toEqual([]);
  expect(hitsOf(floor, crate.setLocalTranslation(0, 0, 0).scale(0.5))).toEqual([]);
  const [card, beside] = [0, 1.5].map((x) => new Geometry('card', new Quad(1, 1)).move(x, 0, 0));
  expect([hitsOf(card, beside).length, hitsOf(card, beside.move(-0.7, 0, 0)).length > 0]).toEqual([0, true]);
});

test('a model in the scene is tested against the rest, and the filter leaves parts out', () => {
  const [hero, wall, ghost] = ['hero', 'wall', 'ghost'].map((name, i) =>
    new Geometry(name, new Box(1, 1, 1)).move(i / 2, i / 3, 0),
  );
  const scene = new Node().attachChild(hero).attachChild(wall).attachChild(ghost);
  const hits = hitsOf(scene, hero, { filter: (spatial) => spatial !== ghost });
  expect(new Set(hits.map(({ geometry, other }) => `${geometry.name} ${other.geometry.name}`))).toEqual(
    new Set(['wall hero']),
  );
});

test('triangles, bare meshes and instances take part, and empty models touch nothing', () => {
  const blade = new Triangle([0, 0, 0], [9, 0.1, 0], [9, 0, 0.2]);
  const placements = [-5, 5, 20].flatMap((x) => [...mat4.fromTranslation([], [x, 0, 0])]);
  const posts = new Geometry(
    'posts',
    new Box(1, 1, 1).setBuffer('InstanceData', 16, placements, { rate: InputRate.Instance }),
  );
  expect(new Set(hitsOf(posts, blade).map(({ instanceIndex }) => instanceIndex))).toEqual(new Set([1]));
  expect(new Set(hitsOf(blade, posts).map(({ other }) => other.instanceIndex))).toEqual(new Set([1]));
  expect(hitsOf(blade, new Box(1, 1, 1))[0].contactPoint[0]).toBeCloseTo(1);
  expectNear(hitsOf(blade, new Triangle([9, -1, 0], [9, 1, 0], [12, 0, 0]))[0].contactPoint, [9, 0.1, 0], 1e-6);
  expect(
    [new Node(), new Geometry('', new Mesh())].flatMap((empty) => [...hitsOf(empty, posts), ...hitsOf(posts, empty)]),
  ).toEqual([]);
});

test('the work follows the contact, and not the product of the sizes', () => {
  const placed = vi.spyOn(Bvh.prototype, 'getTriangle');
  const mesh = new Sphere(60, 80, 1);
  const hits = hitsOf(new Geometry('', mesh), new Geometry('', mesh).move(1.5, 0.1, 0.2));
  expect(hits.length).toBeGreaterThan(100);
  expect(placed.mock.calls.length).toBeLessThan(mesh.triangleCount);
  placed.mockRestore();
});
