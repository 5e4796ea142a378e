import { mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import {
  BatchNode,
  BoundingBox,
  Box,
  Cylinder,
  InputRate,
  Mesh,
  Node,
  Quad,
  SectionBox,
  SectionControl,
  SectionPlane,
  Sphere,
  Torus,
} from '../../src/index.js';
import { Dice } from '../support/dice.js';
import { areaOf, capsOf, cast, section, solid } from './support.js';

const cube = () => new Box(1, 1, 1);
const polygonArea = (sides, radius) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
const cutArea = (plane, ...parts) => areaOf(section([plane], ...parts).root);

test('a cap has the area that geometry gives it', () => {
  expect(cutArea(new SectionPlane(), solid(cube()))).toBeCloseTo(4, 5);
  expect(cutArea(new SectionPlane().lookAt([1, 1, 1]), solid(cube())), 'a hexagon').toBeCloseTo(3 * Math.sqrt(3), 5);
  expect(cutArea(new SectionPlane().lookAt([1, 0, 1]), solid(cube())), 'along edges').toBeCloseTo(4 * Math.SQRT2, 5);
  const ring = polygonArea(24, 2.5) - polygonArea(24, 1.5);
  expect(cutArea(new SectionPlane(), solid(new Torus(24, 8, 0.5, 2))), 'through vertices').toBeCloseTo(ring, 4);
  expect(cutArea(new SectionPlane(), solid(cube()).scale(-2, 1, 1)), 'mirrored').toBeCloseTo(8, 5);
});

test('a box caps only within its faces, and several cutters only where the others leave something', () => {
  const inner = new SectionBox().setLocalScale(0.5, 0.25, 3);
  expect(cutArea(inner, solid(cube()))).toBeCloseTo(2 * 2 * 1 + 2 * 2 * 0.5, 5);
  const corner = new SectionBox('', 'Outside').move(1, 1, 1);
  expect(cutArea(corner, solid(cube()))).toBeCloseTo(3, 5);
  const { root } = section([corner, new SectionPlane().move(0, 0, 0.5)], solid(cube()));
  expect(areaOf(root)).toBeCloseTo(3 + 1 + 0.5 + 0.5, 5);
});

test('what has no inside, or is only touched, gets no cap', () => {
  for (const z of [-1, 1, 5]) expect(cutArea(new SectionPlane().move(0, 0, z), solid(cube()))).toBe(0);
  expect(cutArea(new SectionBox(), solid(cube()))).toBe(0);
  expect(cutArea(new SectionPlane(), solid(new Quad(2, 2)).rotate(1, 0, 0).move(0, 0, -0.5))).toBe(0);
  expect(cutArea(new SectionPlane(), solid(new Sphere(8, 8, 1, { interior: true })))).toBe(0);
  expect(cutArea(new SectionPlane().setLocalScale(0), solid(cube()))).toBe(0);
});

test('a solid that has a geometry for each face is closed as one', () => {
  const [positions, indices] = [cube().readPositions(), cube().readTriangles()];
  const faces = [0, 1, 2, 3, 4, 5].map((i) =>
    solid(new Mesh().setBuffer('Position', 3, positions).setIndices(indices.slice(6 * i, 6 * i + 6))),
  );
  const bore = solid(new Cylinder(2, 12, 0.5, 2, { inverted: true }));
  const { root } = section([new SectionPlane()], ...faces, bore);
  expect(areaOf(root)).toBeCloseTo(4 - polygonArea(12, 0.5), 5);
  bore.setLocalScale(0.5);
  expect(areaOf(root)).toBeCloseTo(4 - polygonArea(12, 0.25), 5);
  bore.removeFromParent();
  expect(areaOf(root)).toBeCloseTo(4, 5);
});

test('triangles that only nearly meet still make an outline', () => {
  const dice = new Dice(3);
  const mesh = new Cylinder(2, 40, 1, 2);
  const positions = mesh.readPositions();
  const soup = [...mesh.readTriangles()].flatMap((i) =>
    vec3.add([], positions.slice(3 * i, 3 * i + 3), dice.point(1e-5)),
  );
  expect(cutArea(new SectionPlane(), solid(new Mesh().setBuffer('Position', 3, soup)))).toBeCloseTo(
    polygonArea(40, 1),
    3,
  );
});

test('a pinhole is bridged, but an open end is not', () => {
  const cone = (tip) => solid(new Cylinder(2, 8, 1, 2, { radius2: tip, closed: false })).rotate(Math.PI / 2, 0, 0);
  const spindle = (tip) =>
    cutArea(new SectionPlane(), cone(tip).move(0, -1, 0), cone(tip).move(0, 1, 0).scale(1, 1, -1));
  expect(spindle(0.004)).toBeCloseTo(4.016, 4);
  expect(spindle(0.2)).toBe(0);
});

test('caps follow moves, edits, instances, deformers and batches', () => {
  const part = solid(cube());
  const holder = new Node().attachChild(part);
  const { root } = section([new SectionPlane()], holder);
  holder.scale(2, 1, 1);
  expect(areaOf(root)).toBeCloseTo(8, 5);
  part.mesh.setBuffer('Position', 3, new Box(1, 3, 1).readPositions());
  expect(areaOf(root)).toBeCloseTo(24, 5);
  part.deformer = { overrides: [], bound: new BoundingBox([0, 0, 0], [1, 1, 1]), mesh: cube() };
  expect(areaOf(root)).toBeCloseTo(8, 5);
  part.deformer.mesh = new Box(1, 0.5, 1);
  part.markDeformed();
  expect(areaOf(root)).toBeCloseTo(4, 5);
  part.deformer = null;
  expect(areaOf(root)).toBeCloseTo(24, 5);
  part.cullHint = 'Always';
  expect(areaOf(root)).toBe(0);

  const matrices = [0, 3, 6].flatMap((x) => [...mat4.fromTranslation([], [x, 0, x === 3 ? 5 : 0])]);
  root.attachChild(solid(cube().setBuffer('InstanceData', 16, matrices, { rate: InputRate.Instance })));
  expect(areaOf(root)).toBeCloseTo(8, 5);
  expect(cast(root, [6.1, 0.3, 9], [0, 0, -1])[0]).toMatchObject({ instanceIndex: 2, triangleIndex: -1, distance: 9 });

  const batch = new BatchNode().attachChild(solid(cube())).attachChild(solid(cube()).move(3, 0, 0));
  expect(cutArea(new SectionPlane(), batch.batch())).toBeCloseTo(8, 5);
});

test('nothing is cut again while the model and its cutter move as one', () => {
  const plane = new SectionPlane().rotate(0.3, 0.2, 0);
  const [still, other] = [solid(cube()), solid(cube()).move(4, 0, -1)];
  const { root } = section([plane], still, other, plane);
  const [{ mesh }] = capsOf(root);
  const { version } = mesh;
  root.rotate(1, 2, 3).move(6.4e6, 0, 0);
  capsOf(root);
  other.move(0, 0.1, 0);
  root.attachChild(solid(cube()));
  capsOf(root);
  expect(mesh.version).toBe(version);
});

test('a ray meets what is left just where it enters and leaves that', () => {
  const dice = new Dice(24);
  const place = (spatial) =>
    spatial.setLocalTranslation(dice.point(0.7)).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
  const inCube = (spatial, point) => spatial.worldToLocal(point).every((value) => Math.abs(value) < 1);
  const keeps = (cutter, point) =>
    cutter instanceof SectionBox
      ? inCube(cutter, point) === (cutter.keep === 'Inside')
      : cutter.worldToLocal(point)[2] < 0;
  let capHits = 0;
  for (let round = 0; round < 80; round++) {
    const make = [() => new SectionPlane(), () => new SectionBox(), () => new SectionBox('', 'Outside')];
    const cutters = Array.from({ length: 1 + dice.below(3) }, () => place(dice.pick(make)()));
    const part = place(solid(cube()));
    const { root } = section(cutters, place(new Node()).attachChild(part));
    place(root);
    const isLeft = (point) => inCube(part, point) && cutters.every((cutter) => keeps(cutter, point));
    for (let shot = 0; shot < 8; shot++) {
      const direction = dice.direction();
      const origin = vec3.scaleAndAdd([], part.localToWorld(dice.point()), direction, -30);
      const hits = cast(root, origin, direction);
      const stops = [0, ...hits.map(({ distance }) => distance), 60];
      for (let i = 1; i < stops.length; i++) {
        const share = dice.number(0.1, 0.9);
        const between = vec3.scaleAndAdd([], origin, direction, stops[i - 1] + share * (stops[i] - stops[i - 1]));
        if (stops[i] - stops[i - 1] > 1e-3) expect(isLeft(between), `round ${round}`).toBe(i % 2 === 0);
      }
      expect(isLeft(vec3.scaleAndAdd([], origin, direction, 30))).toBe(stops.findIndex((at) => at > 30) % 2 === 0);
      for (const [i, hit] of hits.entries()) expect(vec3.dot(hit.contactNormal, direction) > 0).toBe(i % 2 === 1);
      expect(hits.every(({ geometry }) => geometry === part)).toBe(true);
      expect(cast(root, origin, direction, { closestOnly: true })).toEqual(hits.slice(0, 1));
      capHits += hits.filter(({ triangleIndex }) => triangleIndex < 0).length;
    }
  }
  expect(capHits).toBeGreaterThan(150);
});

test('where solids overlap, the cap of the smaller is hit first', () => {
  const sizes = { pin: 0.2, block: 1, bush: 0.5 };
  const parts = Object.entries(sizes).map(([name, size]) => solid(new Box(size, size, size), name));
  const { root } = section([new SectionPlane().rotate(0.1, 0.1, 0)], ...parts);
  const firstAt = (x) => cast(root, [x, 0.03, 5], [0, 0, -1], { closestOnly: true })[0].geometry.name;
  expect([0.1, 0.4, 0.8].map(firstAt)).toEqual(['pin', 'bush', 'block']);
});

test('controls nest, and one that inherits nothing keeps its part whole', () => {
  const part = solid(cube());
  const inner = new SectionControl({ cutters: [new SectionPlane().lookAt([1, 0, 0])] });
  const { root } = section([new SectionPlane()], part.addControl(inner));
  const depths = () =>
    [cast(root, [-0.5, 0.1, 5], [0, 0, -1]), cast(root, [5, 0.1, -0.5], [-1, 0, 0])].map(([hit]) => hit.distance);
  const near = (...values) => values.map((value) => expect.closeTo(value, 4));
  expect([...depths(), areaOf(root)]).toEqual(near(5, 5, 4));
  inner.inherit = false;
  expect(depths()).toEqual(near(4, 5));
  inner.cutters = [];
  expect([...depths(), areaOf(root)]).toEqual(near(4, 4, 0));
  inner.enabled = false;
  expect([...depths(), areaOf(root)]).toEqual(near(5, 4, 4));
});
