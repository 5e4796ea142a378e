import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { BoundingBox } from '../../base/math/bounding-box.js';
import { Triangle } from '../../base/math/triangle.js';
import { Mesh } from '../../data/mesh/mesh.js';
import type { Geometry } from '../spatial/geometry.js';
import type { Spatial } from '../spatial/spatial.js';
import type { Bvh } from './bvh.js';
import { IDENTITY, placeTriangle } from './collide-mesh.js';
import type { CollisionResult } from './collision-result.js';
import type { CollisionResults } from './collision-results.js';
import { geometriesOf, widen } from './geometries.js';
import { instancesOf } from './instances.js';
import { bvhOf } from './mesh-bvh.js';
import { touchTriangles } from './touch-triangles.js';

/** What is made of triangles. */
export type Surface = Spatial | Mesh | Triangle;

/** A mesh or one of its instances in its place, or a lone triangle. */
interface Piece {
  readonly owner: Pick<CollisionResult, 'geometry' | 'instanceIndex'>;
  readonly box: BoundingBox;
  readonly mirrored: boolean;
  /** Calls `visit` with each triangle that may touch a box, and reuses the triangle for the next. */
  near(box: BoundingBox, visit: (triangle: Triangle, index: number) => void): void;
}

const contact: vec3 = [0, 0, 0];

/** Adds a collision for each pair of triangles that touch. Distances are from the centre of the second. */
export function collideSurfaces(first: Surface, second: Surface, results: CollisionResults): void {
  const bound = boxOf(second);
  const targets = piecesOf(first, bound, results);
  const probes = targets.length > 0 ? piecesOf(second, boxOf(first), results) : [];
  for (const target of targets) {
    for (const probe of probes) {
      const { geometry, instanceIndex } = target.owner;
      const isItself = geometry && geometry === probe.owner.geometry && instanceIndex === probe.owner.instanceIndex;
      if (!isItself && target.box.intersects(probe.box)) collidePieces(target, probe, bound.center, results);
    }
  }
}

function collidePieces(target: Piece, probe: Piece, center: ReadonlyVec3, results: CollisionResults): void {
  const box = new BoundingBox();
  probe.near(target.box, (other, otherIndex) => {
    target.near(fitBox(box, other), (triangle, triangleIndex) => {
      if (!touchTriangles(contact, triangle, other)) return;
      const contactNormal = triangle.getNormal();
      // A mirror reverses the order of the corners, but the front face is still the front.
      if (target.mirrored) vec3.negate(contactNormal, contactNormal);
      results.addCollision({
        distance: vec3.distance(center, contact),
        contactPoint: [...contact],
        contactNormal,
        triangle: triangle.clone(),
        triangleIndex,
        ...target.owner,
        other: { triangle: other.clone(), triangleIndex: otherIndex, ...probe.owner },
      });
    });
  });
}

function boxOf(surface: Surface): BoundingBox {
  if (surface instanceof Triangle) return fitBox(new BoundingBox(), surface);
  const bound = surface instanceof Mesh ? surface.bound : surface.worldBound;
  const extents: vec3 = [bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1)];
  return widen(new BoundingBox(bound.center, extents));
}

function fitBox(box: BoundingBox, { a, b, c }: Triangle): BoundingBox {
  for (let axis = 0; axis < 3; axis++) {
    const [min, max] = [Math.min(a[axis], b[axis], c[axis]), Math.max(a[axis], b[axis], c[axis])];
    box.center[axis] = (min + max) / 2;
    box.extents[axis] = (max - min) / 2;
  }
  return widen(box);
}

/** Those that may reach into a box. */
function piecesOf(surface: Surface, within: BoundingBox, results: CollisionResults): Piece[] {
  if (surface instanceof Triangle) {
    return [
      { owner: { geometry: null }, box: boxOf(surface), mirrored: false, near: (_, visit) => visit(surface, -1) },
    ];
  }
  const pieces: Piece[] = [];
  const add = (mesh: Mesh, geometry: Geometry | null): void => {
    const bvh = bvhOf(mesh);
    if (!bvh) return;
    const world = geometry?.worldMatrix ?? IDENTITY;
    const instances = instancesOf(mesh);
    if (!instances) pieces.push(meshPiece(bvh, world, { geometry }));
    instances?.near(within, world, (matrix, instanceIndex) =>
      pieces.push(meshPiece(bvh, [...matrix], { geometry, instanceIndex })),
    );
  };
  if (surface instanceof Mesh) add(surface, null);
  else {
    for (const geometry of geometriesOf(surface, results)) {
      if (geometry.worldBound.intersects(within)) add(geometry.deformer?.mesh ?? geometry.mesh, geometry);
    }
  }
  return pieces;
}

function meshPiece(bvh: Bvh, matrix: ReadonlyMat4, owner: Piece['owner']): Piece {
  const triangle = new Triangle();
  const root = bvh.getBox(0, new BoundingBox());
  return {
    owner,
    box: widen(root.transform(matrix, root)),
    mirrored: mat4.determinant(matrix) < 0,
    near: (box, visit) =>
      bvh.search(
        (node) => node.transform(matrix, node).intersects(box),
        (index) => visit(placeTriangle(bvh, index, matrix, triangle), index),
      ),
  };
}
