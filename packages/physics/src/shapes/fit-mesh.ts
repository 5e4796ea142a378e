import type { Mesh } from '@engine/core';
import { vec3 } from 'gl-matrix';
import { type CollisionShape, checkCoordinates, SMALLEST_SIZE } from './collision-shape.js';
import { CompoundCollisionShape } from './compound-collision-shape.js';
import { HullCollisionShape, hasArea, MeshCollisionShape, type Triangles } from './mesh-shapes.js';
import { boundsOf, flatSideOf, pointAt } from './points.js';
import { BoxCollisionShape, SphereCollisionShape } from './primitives.js';

/** A flat part of a solid shape gets this share of its size as its thickness. */
const THICKNESS = 0.01;
/** A mesh with all its vertices on a sphere counts as a sphere if it fills this fraction of the volume. */
const ROUND_ENOUGH = 0.8;

export type Fit = 'triangles' | 'hull' | 'box';

interface Fitted {
  readonly version: number;
  readonly shapes: Map<Fit, CollisionShape | undefined>;
}

/** Bodies that share a mesh then share one shape in Jolt too. */
const fitted = /* @__PURE__ */ new WeakMap<Mesh, Fitted>();

/**
 * The shape for a mesh. A box or a sphere gets that primitive in place of triangles or a hull. Undefined if it has no
 * surface.
 */
export function fitMesh(mesh: Mesh, fit: Fit): CollisionShape | undefined {
  const version = mesh.positionsVersion;
  if (fitted.get(mesh)?.version !== version) fitted.set(mesh, { version, shapes: new Map() });
  const { shapes } = fitted.get(mesh) as Fitted;
  if (!shapes.has(fit)) shapes.set(fit, makeShape(mesh, fit));
  return shapes.get(fit);
}

function makeShape(mesh: Mesh, fit: Fit): CollisionShape | undefined {
  const positions = checkCoordinates("A mesh's positions", mesh.readPositions());
  const triangles = { positions, indices: mesh.readTriangles() };
  if (!hasArea(triangles)) return undefined;
  if (fit !== 'box')
    return primitiveOf(triangles) ?? (fit === 'hull' ? hullOf(positions) : new MeshCollisionShape(triangles));
  const { center, extents } = boundsOf(positions);
  const least = THICKNESS * vec3.length(extents);
  return placed(new BoxCollisionShape(vec3.max(extents, extents, [least, least, least])), center, least);
}

/** Offsets a shape to `center`, unless that is negligible beside `size`. */
function placed(shape: CollisionShape, center: vec3, size: number): CollisionShape {
  return vec3.length(center) < 1e-6 * size ? shape : new CompoundCollisionShape().addChildShape(shape, center);
}

/** Thickens flat points. Undefined for those on a line. */
function hullOf(points: Float32Array): HullCollisionShape | undefined {
  const normal = flatSideOf(points);
  if (!normal) return new HullCollisionShape(points);
  if (vec3.length(normal) === 0) return undefined;
  const depth = THICKNESS * vec3.length(boundsOf(points).extents);
  const side = (sign: number): Float32Array => points.map((value, i) => value + sign * depth * normal[i % 3]);
  return new HullCollisionShape([...side(1), ...side(-1)]);
}

function primitiveOf({ positions, indices }: Triangles): CollisionShape | undefined {
  const { center, extents } = boundsOf(positions);
  if (Math.min(...extents) < SMALLEST_SIZE) return undefined;
  const [a, b, c] = [vec3.zero([]), vec3.zero([]), vec3.zero([])];
  const corner = (out: vec3, i: number): vec3 => vec3.subtract(out, pointAt(positions, indices[i], out), center);
  // The volume is negative for a room, whose faces look inward, and falls short for a box without a lid.
  let [volume, nearest, farthest, atCorners] = [0, Infinity, 0, true];
  for (let i = 0; i < indices.length; i++) {
    const distance = vec3.length(corner(a, i));
    nearest = Math.min(nearest, distance);
    farthest = Math.max(farthest, distance);
    atCorners &&= distance > 0.9999 * vec3.length(extents);
    if (i % 3 === 0) volume += vec3.dot(a, vec3.cross(b, corner(b, i + 1), corner(c, i + 2))) / 6;
  }
  const isBox = atCorners && Math.abs(volume / (8 * extents[0] * extents[1] * extents[2]) - 1) < 1e-3;
  const isBall = nearest > 0.99 * farthest && volume > ROUND_ENOUGH * (4 / 3) * Math.PI * farthest ** 3;
  if (!isBox && !isBall) return undefined;
  return placed(isBox ? new BoxCollisionShape(extents) : new SphereCollisionShape(farthest), center, farthest);
}
