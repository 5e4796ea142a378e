import { mat3, mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { Ray } from '../../base/math/ray.js';
import { Triangle } from '../../base/math/triangle.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import type { Geometry } from '../spatial/geometry.js';
import type { Bvh } from './bvh.js';
import { type Probe, touchTriangle } from './collide-shapes.js';
import type { CollisionResult } from './collision-result.js';
import type { CollisionResults } from './collision-results.js';
import { cutoffOf } from './cutoff.js';
import { instancesOf } from './instances.js';
import { bvhOf } from './mesh-bvh.js';

export const IDENTITY: ReadonlyMat4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** A transform is flat when its axes span less than this share of the volume that they would at right angles. */
const FLAT = 1e-6;

const linear: mat3 = /* @__PURE__ */ new Float64Array(9);
const localOrigin: vec3 = [0, 0, 0];
const localDirection: vec3 = [0, 0, 0];
const contact: vec3 = [0, 0, 0];
const candidate = /* @__PURE__ */ new Triangle();

/** Tests a mesh where a geometry puts it, or in its own space if there is none. */
export function collideMesh(mesh: Mesh, geometry: Geometry | null, probe: Probe, results: CollisionResults): void {
  const bvh = bvhOf(mesh);
  if (!bvh) return;
  const world = geometry?.worldMatrix ?? IDENTITY;
  const instances = instancesOf(mesh);
  if (!instances) collideTriangles(bvh, world, { geometry }, probe, results);
  instances?.near(probe, world, (matrix, instanceIndex) =>
    collideTriangles(bvh, matrix, { geometry, instanceIndex }, probe, results),
  );
}

function collideTriangles(
  bvh: Bvh,
  matrix: ReadonlyMat4,
  owner: Pick<CollisionResult, 'geometry' | 'instanceIndex'>,
  probe: Probe,
  results: CollisionResults,
): void {
  const determinant = mat3.determinant(mat3.fromMat4(linear, matrix));
  const flat = Math.abs(determinant) <= FLAT * axisLength(matrix, 0) * axisLength(matrix, 4) * axisLength(matrix, 8);

  const add = (triangleIndex: number, distance: number, contactPoint: vec3): void => {
    const triangle = placeTriangle(bvh, triangleIndex, matrix, new Triangle());
    const contactNormal = triangle.getNormal();
    if (!(vec3.squaredLength(contactNormal) > 0)) return;
    // A mirror reverses the order of the corners, but the front face is still the front.
    if (determinant < 0) vec3.negate(contactNormal, contactNormal);
    results.addCollision({ distance, contactPoint, contactNormal, triangle, triangleIndex, ...owner });
  };

  if (probe instanceof Ray && !flat) {
    // The local direction is left unnormalised, so that distances along it are still world distances.
    mat3.invert(linear, linear);
    vec3.subtract(localOrigin, probe.origin, mat4.getTranslation(localOrigin, matrix));
    vec3.transformMat3(localOrigin, localOrigin, linear);
    vec3.transformMat3(localDirection, probe.direction, linear);
    bvh.castRay(localOrigin, localDirection, Math.min(probe.limit, cutoffOf(results)), (index, distance) => {
      if (distance < cutoffOf(results)) add(index, distance, probe.getPoint(distance));
      return cutoffOf(results);
    });
    return;
  }

  // A volume would lose its shape in the mesh's space, and a flat transform has no inverse: move the mesh instead.
  bvh.search(
    (box) => box.transform(matrix, box).intersects(probe),
    (index) => {
      const distance = touchTriangle(placeTriangle(bvh, index, matrix, candidate), probe, contact);
      if (distance !== null && distance < cutoffOf(results)) add(index, distance, [...contact]);
    },
  );
}

export function placeTriangle(bvh: Bvh, index: number, matrix: ReadonlyMat4, out: Triangle): Triangle {
  const { a, b, c } = bvh.getTriangle(index, out);
  if (matrix === IDENTITY) return out;
  vec3.transformMat4(a, a, matrix);
  vec3.transformMat4(b, b, matrix);
  vec3.transformMat4(c, c, matrix);
  return out;
}

function axisLength(matrix: ReadonlyMat4, at: number): number {
  return Math.sqrt(matrix[at] ** 2 + matrix[at + 1] ** 2 + matrix[at + 2] ** 2);
}
