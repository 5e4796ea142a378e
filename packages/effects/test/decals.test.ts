import { Box, CollisionResults, Geometry, InvalidArgumentError, Node, Quad, Ray, Sphere } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { startOnDemand } from '../../core/test/support/on-demand.js';
import { createDecalMaterial, DecalControl, projectDecal } from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

const front = { position: [0, 0, 1], normal: [0, 0, 1], size: 1 };
const throwAt = (target, options = {}) =>
  projectDecal(target, { ...front, material: createDecalMaterial(), ...options });

function place(mesh) {
  const surface = new Geometry('surface', mesh);
  return { surface, scene: new Node().attachChild(surface) };
}

const pointsOf = (geometry) => {
  const positions = geometry.mesh.readPositions();
  return Array.from({ length: positions.length / 3 }, (_, i) =>
    geometry.localToWorld(positions.subarray(3 * i, 3 * i + 3)),
  );
};

function areaOf(geometry) {
  const [points, indices] = [pointsOf(geometry), geometry.mesh.readTriangles()];
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [...indices.subarray(at, at + 3)].map((index) => points[index]);
    area += vec3.length(vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a))) / 2;
  }
  return area;
}

test.each([1, -1])('it is cut to its size in the world, with its picture upright, at a scale of %i', (sign) => {
  const { surface, scene } = place(new Box(1, 1, 1));
  surface.setLocalScale(3 * sign, 2, 1).rotate(0, 0, 0.4);
  const [decal] = throwAt(scene, { size: [1, 0.5], depth: 9, rotation: Math.PI / 2 }).geometries;
  expect(areaOf(decal)).toBeCloseTo(0.5, 5);
  const uv = decal.mesh.getAttribute('TexCoord').read();
  for (const [i, [x, y, z]] of pointsOf(decal).entries()) {
    expect([uv[2 * i], uv[2 * i + 1], z]).toEqual([0.5 + y, 0.5 - 2 * x, 1].map((value) => expect.closeTo(value, 5)));
  }
});

test('on a ball it covers the cap that slants no more than maxAngle', () => {
  const [decal] = throwAt(place(new Sphere(100, 100, 1)).scene, { size: 5, maxAngle: Math.PI / 3 }).geometries;
  expect(areaOf(decal)).toBeCloseTo(2 * Math.PI * (1 - Math.cos(Math.PI / 3)), 1);
});

test('it lands on every surface in reach, but not on decals, and rays pass through it', () => {
  const { scene } = place(new Box(1, 1, 1));
  scene.attachChild(new Geometry('beside', new Quad(1, 1)).move(0.2, 0, 1.1));
  scene.attachChild(new Geometry('far', new Quad(1, 1)).move(0, 0, -4));
  throwAt(scene);
  const decal = throwAt(scene);
  expect(decal.geometries.map(({ name }) => name)).toEqual(['surface decal', 'beside decal']);
  const hits = new CollisionResults();
  scene.collideWith(new Ray([-0.2, 0.1, 5], [0, 0, -1]), hits);
  expect([...hits].map(({ geometry }) => geometry.name)).toEqual(['surface', 'surface']);
  decal.remove();
  expect(scene.children).toHaveLength(5);
  expect(throwAt(scene, { position: [9, 9, 9] }).geometries).toEqual([]);
});

test('it moves, hides, is cloned and leaves with its surface, and lets an engine rest', async () => {
  const { engine, errors } = await createEngine();
  const { surface, scene } = place(new Box(1, 1, 1));
  engine.rootNode.attachChild(scene);
  const [decal] = throwAt(surface).geometries;
  const drawnIn = await startOnDemand(engine);
  expect(await drawnIn(5)).toBe(0);

  const [copy, copiedDecal] = scene.clone().children;
  expect(copiedDecal.getControl(DecalControl).surface).toBe(copy);
  engine.rootNode.attachChild(surface.move(1, 2, 3).rotate(1, 2, 3).scale(2));
  surface.cullHint = 'Always';
  await drawnIn(1);
  expect([decal.parent, decal.worldMatrix, decal.cullHint]).toEqual([engine.rootNode, surface.worldMatrix, 'Always']);
  surface.removeFromParent();
  await drawnIn(1);
  expect([decal.parent, errors]).toEqual([null, []]);
});

test.each([{ size: 0 }, { normal: [0, 0, 0] }, { position: [0, 1] }, { material: undefined }, { maxAngle: 80 }])(
  '%o is refused',
  (options) => {
    const { scene } = place(new Box(1, 1, 1));
    expect(() => throwAt(scene, options)).toThrow(InvalidArgumentError);
    expect(scene.children).toHaveLength(1);
  },
);
