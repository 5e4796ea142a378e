// Rays against a mesh of 100,000 triangles, beside three-mesh-bvh. Both sides test both faces and return each hit's
// distance, point, normal and triangle; theirs gets its best build strategy and is called without a scene around it.
import { CollisionResults, createCollisionData, Mesh, Ray } from '@engine/core';
import * as THREE from 'three';
import { CENTER, MeshBVH, SAH } from 'three-mesh-bvh';
import { race } from '../race.js';

const RAYS = 10_000;

const knot = new THREE.TorusKnotGeometry(1, 0.3, 1000, 50);
const positions = knot.getAttribute('position').array as Float32Array;
const indices = Uint32Array.from(knot.getIndex()?.array ?? []);
const createMesh = (): Mesh => new Mesh().setBuffer('Position', 3, positions).setIndices(indices);
const mesh = createMesh();
const theirs = new MeshBVH(knot.clone(), { strategy: SAH });

const random = (): number => THREE.MathUtils.seededRandom() * 2 - 1;
const randomPoint = (): THREE.Vector3 => new THREE.Vector3(random(), random(), random());
THREE.MathUtils.seededRandom(1);
const theirRays = Array.from({ length: RAYS }, () => {
  const origin = randomPoint().setLength(5);
  return new THREE.Ray(origin, randomPoint().multiplyScalar(1.5).sub(origin).normalize());
});
const ourRays = theirRays.map(({ origin, direction }) => new Ray(origin.toArray(), direction.toArray()));

const all = new CollisionResults();
const first = new CollisionResults({ closestOnly: true });

function castOurs(ray: Ray, results: CollisionResults): CollisionResults {
  ray.collideWith(mesh, results.clear());
  return results;
}

function castTheirs(ray: THREE.Ray): THREE.Intersection[] {
  return theirs.raycast(ray, THREE.DoubleSide).sort((a, b) => a.distance - b.distance);
}

function sum<T>(items: readonly T[], measure: (item: T) => number | undefined): number {
  return items.reduce((total, item) => total + (measure(item) ?? 0), 0);
}

const agreed = sum([...ourRays.keys()], (i) => {
  const expected = castTheirs(theirRays[i]).map((hit) => hit.distance);
  for (const [results, distances] of [
    [all, expected],
    [first, expected.slice(0, 1)],
  ] as const) {
    const found = [...castOurs(ourRays[i], results)].map((hit) => hit.distance);
    if (found.length !== distances.length || found.some((distance, at) => Math.abs(distance - distances[at]) > 1e-9)) {
      throw new Error(`Ray ${i} hits at [${found}], but three-mesh-bvh says [${distances}].`);
    }
  }
  return expected.length;
});
console.log(`${mesh.triangleCount} triangles; all ${agreed} hits of ${RAYS} rays agree.`);

await race(`${RAYS} rays, all hits`, {
  'three-mesh-bvh': () => sum(theirRays, (ray) => castTheirs(ray)[0]?.distance),
  ours: () => sum(ourRays, (ray) => castOurs(ray, all).closestCollision?.distance),
});
await race(`${RAYS} rays, first hit`, {
  'three-mesh-bvh': () => sum(theirRays, (ray) => theirs.raycastFirst(ray, THREE.DoubleSide)?.distance),
  ours: () => sum(ourRays, (ray) => castOurs(ray, first).closestCollision?.distance),
});
await race(
  'Building the hierarchy',
  {
    'three-mesh-bvh, surface area': () => new MeshBVH(knot.clone(), { strategy: SAH }),
    'three-mesh-bvh, centre': () => new MeshBVH(knot.clone(), { strategy: CENTER }),
    ours: () => createCollisionData(createMesh()),
  },
  5,
);
