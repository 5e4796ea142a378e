import { BatchNode, Box, CollisionResults, Cylinder, Geometry, Node, Quad, Ray, Sphere, Torus } from '@engine/core';
import { TerrainQuad } from '@engine/effects';
import { quat, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import {
  BoxCollisionShape,
  CapsuleCollisionShape,
  CollisionShapeFactory,
  CompoundCollisionShape,
  CylinderCollisionShape,
  HeightfieldCollisionShape,
  HullCollisionShape,
  MeshCollisionShape,
  PlaneCollisionShape,
  RigidBodyControl,
  SphereCollisionShape,
} from '../src/index.js';
import { createWorld, Dice, expectNear } from './support.js';

/** How far the surface is from the origin along +x, +y and +z. */
const reachOf = (space) =>
  [0, 1, 2].map(
    (axis) =>
      space.rayTestClosest(
        [0, 1, 2].map((i) => (i === axis ? 50 : 0)),
        [0, 0, 0],
      ).position[axis],
  );

test('each shape has the size that it is given, and with applyScale that times its scale', async () => {
  const { add, space } = await createWorld();
  const turned = quat.fromEuler([], 0, 0, 90);
  for (const [shape, reach] of [
    [new BoxCollisionShape([1, 2, 3]), [1, 2, 3]],
    [new SphereCollisionShape(2), [2, 2, 2]],
    [new CapsuleCollisionShape(1, 4), [1, 3, 1]],
    [new CapsuleCollisionShape(1, 4, 'x'), [3, 1, 1]],
    [new CylinderCollisionShape(1, 4), [1, 1, 2]],
    [new HullCollisionShape(new Box(3, 2, 1)), [3, 2, 1]],
    [new MeshCollisionShape(new Box(3, 2, 1)), [3, 2, 1]],
    [new CompoundCollisionShape().addChildShape(new BoxCollisionShape([1, 2, 3]), [1, 0, 0], turned), [3, 1, 3]],
  ]) {
    const body = add(new Node().scale(2, 3, 0.5), new RigidBodyControl({ mass: 0, shape }));
    expectNear(reachOf(space), reach, 1e-3);
    body.applyScale = true;
    expectNear(reachOf(space), vec3.multiply([], reach, [2, 3, 0.5]), 1e-3);
    body.spatial.removeFromParent();
  }
});

function expectSurfaceOf(model, space, dice, tolerance, rayFor) {
  let hits = 0;
  for (let i = 0; i < 200; i++) {
    const [from, to] = rayFor(dice);
    const results = new CollisionResults();
    model.collideWith(new Ray(from, vec3.normalize([], vec3.subtract([], to, from))), results);
    const [seen, felt] = [results.closestCollision?.distance, space.rayTestClosest(from, to)?.distance];
    expectNear([felt ?? -1], [seen ?? -1], tolerance);
    hits += Number(seen !== undefined);
  }
  expect(hits).toBeGreaterThan(40);
}

test.each([1, 2, 3, 4])('a shape made from a scaled, mirrored and sheared tree is its triangles (%i)', async (seed) => {
  const { add, engine, space } = await createWorld();
  const dice = new Dice(seed);
  const place = (spatial) =>
    spatial.setLocalTranslation(dice.point(1)).setLocalRotation(dice.rotation()).setLocalScale(dice.scale());
  const model = place(new Node());
  for (const mesh of [new Torus(12, 8, 0.3, 1), new Cylinder(2, 7, 0.5, 2), new Quad(2, 2)]) {
    model.attachChild(place(new Node()).attachChild(place(new Geometry('part', mesh))));
  }
  const rayFor = () => {
    const [through, way] = [vec3.add([], dice.point(1), model.worldBound.center), dice.direction()];
    return [40, -40].map((far) => vec3.scaleAndAdd([], through, way, far));
  };
  const body = add(model, new RigidBodyControl({ mass: 0 }));
  expectSurfaceOf(model, space, dice, 2e-3, rayFor);
  body.shape = CollisionShapeFactory.createMeshShape(model);
  engine.renderFrame(0.1);
  expectSurfaceOf(model, space, dice, 2e-3, rayFor);
});

test.each([9, 65])('a terrain of %i samples collides as it is drawn', async (size) => {
  const { add, space } = await createWorld();
  const dice = new Dice(size);
  const heights = Float32Array.from({ length: size * size }, () => dice.number(0, 2));
  const terrain = new TerrainQuad('ground', 9, size, heights).move(3, -1, 2).rotate(0, 0.4, 0).scale(2, 1.5, 3);
  expect(add(terrain, new RigidBodyControl({ mass: 0 })).shape.children[0].shape).toBeInstanceOf(
    HeightfieldCollisionShape,
  );
  expectSurfaceOf(terrain, space, dice, 0.01, () => {
    const [x, , z] = dice.point(1.5 * size);
    return [20, -20].map((y) => [x, y, z]);
  });
});

test('what the default shape is made of', async () => {
  const { add } = await createWorld();
  const shapeOf = (spatial, mass) => add(spatial, new RigidBodyControl({ mass })).shape;
  const part = (mesh) => new Geometry('part', mesh);
  expect(shapeOf(part(new Box(1, 2, 3)), 1)).toEqual(new BoxCollisionShape([1, 2, 3]));
  expect(shapeOf(part(new Sphere(16, 16, 2)), 1).radius).toBeCloseTo(2, 5);
  expect(shapeOf(part(new Torus(8, 8, 0.3, 1)), 1)).toBeInstanceOf(HullCollisionShape);
  expect(shapeOf(part(new Torus(8, 8, 0.3, 1)), 0)).toBeInstanceOf(MeshCollisionShape);
  expect(shapeOf(part(new Quad(1, 1)), 1).isSolid).toBe(true);

  const [kept, other, ignored, own] = [1, 2, 3, 4].map((x) => part(new Box(1, 1, 1)).move(x, 0, 0));
  ignored.userData.JmePhysicsIgnore = true;
  own.addControl(new RigidBodyControl());
  const group = new BatchNode().attachChild(kept).attachChild(other).attachChild(ignored).attachChild(own);
  group.batch();
  expect(shapeOf(group, 0).children.map(({ matrix }) => matrix[12])).toEqual([1, 2]);
});

test('createBoxShape bounds each geometry, at its scale', async () => {
  const { add, space } = await createWorld();
  const shape = CollisionShapeFactory.createBoxShape(new Geometry('rod', new Cylinder(2, 8, 1, 6)).scale(2));
  add(new Node(), new RigidBodyControl({ mass: 0, shape }));
  expectNear(reachOf(space), [2, 2, 6], 1e-4);
  expect(space.rayTest([1.9, 9, 0], [1.9, 0, 0])[0].distance).toBeCloseTo(7, 4);
});

test('a ball rests on a plane, on a quad and on a mirrored quad', async () => {
  const { add, ball, run } = await createWorld();
  const plane = new PlaneCollisionShape({ normal: [0, 1, 0], constant: -3 });
  add(new Node(), new RigidBodyControl({ mass: 0, shape: plane }));
  for (const side of [1, -1]) {
    const quad = new Geometry('quad', new Quad(4, 4))
      .move(side, 0, 2)
      .rotate(-Math.PI / 2, 0, 0)
      .scale(side, 1, 1);
    add(quad, new RigidBodyControl({ mass: 0 }));
  }
  const balls = [20, 3, -3].map((x) => ball(0.5, [x, 1, 0]));
  run(2);
  expectNear(
    balls.map(({ physicsLocation }) => physicsLocation[1]),
    [-2.5, 0.5, 0.5],
    0.006,
  );
});

test('a mesh of 320,000 triangles is built in pieces, and its clones share it', async () => {
  const { add, space } = await createWorld();
  const mesh = new Torus(400, 400, 1, 3);
  add(new Geometry('ring', mesh), new RigidBodyControl({ mass: 0 }));
  const free = space.freeMemory;
  for (let i = 1; i < 20; i++)
    add(new Geometry('ring', mesh).move(0, 0, -5 * i).scale(i), new RigidBodyControl({ mass: 0 }));
  expect(free - space.freeMemory).toBeLessThan(20_000);
  for (let angle = 0; angle < 6.2; angle += 0.3) {
    const [x, y] = [3 * Math.cos(angle), 3 * Math.sin(angle)];
    expect(space.rayTestClosest([x, y, 5], [x, y, 0]).distance).toBeCloseTo(4, 3);
  }
});
