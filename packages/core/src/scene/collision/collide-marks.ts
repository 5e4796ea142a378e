import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { Ray } from '../../base/math/ray.js';
import type { Mesh } from '../../data/mesh/mesh.js';
import { hasTriangles, MeshMode, vertexOrder } from '../../data/mesh/primitives.js';
import { listSegments } from '../../data/mesh/segments.js';
import { footprints } from '../camera/ray-footprint.js';
import type { Geometry } from '../spatial/geometry.js';
import type { Marks } from '../spatial/marks.js';
import { IDENTITY } from './collide-mesh.js';
import type { CollisionOptions, CollisionResults } from './collision-results.js';
import { cutoffOf } from './cutoff.js';
import { MarkGrid } from './mark-grid.js';

/** With fewer marks than this, no grid is built, and each ray tests them all. */
const GRID_FROM = 2048;

/** A grid costs about as much as this many rays without one. Marks that change more often are better off with none. */
const RAYS_BEFORE_GRID = 12;

/** The grid, or until there is one the number of rays so far. */
const grids = /* @__PURE__ */ new WeakMap<Marks, MarkGrid | number>();
const ofMeshes = /* @__PURE__ */ new WeakMap<Mesh, { version: number; marks: Marks }>();

/** The marks of a mesh of lines or points. They have no width, so there are none unless a tolerance is given. */
export function marksOfMesh(
  owner: Pick<Geometry, 'mesh'> & Partial<Geometry>,
  { tolerance, pixelTolerance }: CollisionOptions,
): Marks | undefined {
  if (!(tolerance || pixelTolerance) || hasTriangles(owner.mesh.mode)) return undefined;
  const mesh = owner.deformer?.mesh ?? owner.mesh;
  const version = mesh.positionsVersion;
  if (ofMeshes.get(mesh)?.version !== version) {
    const order = vertexOrder(mesh.mode, mesh.indices, mesh.vertexCount);
    // A point is a segment of no length.
    const ends =
      mesh.mode === MeshMode.Points
        ? new Uint32Array(2 * order.length).map((_, i) => order[i >> 1])
        : listSegments(mesh.mode, order);
    const marks = {
      positions: mesh.readPositions(),
      stride: 3,
      ends,
      count: ends.length / 2,
      radius: 0,
      inPixels: false,
    };
    ofMeshes.set(mesh, { version, marks });
  }
  return ofMeshes.get(mesh)?.marks;
}

/** Adds a collision for each mark that a ray passes near enough. */
export function collideMarks(
  marks: Marks,
  geometry: Geometry | null,
  ray: Ray,
  tolerances: CollisionOptions,
  results: CollisionResults,
): void {
  const search = new MarkSearch(marks, geometry, ray, tolerances, results);
  if (geometry) {
    const { center } = geometry.modelBound;
    const [x, y, z] = [0, 1, 2].map((i) => geometry.modelBound.extentAlong(+(i === 0), +(i === 1), +(i === 2)));
    if (!search.mayReach(center[0], center[1], center[2], x, y, z)) return;
  }
  const grid = gridFor(marks);
  if (!grid) {
    for (let mark = 0; mark < marks.count; mark++) search.test(mark);
    return;
  }
  const { starts, boxes, order } = grid;
  for (let cell = 0, at = 0; at < boxes.length; cell++, at += 6) {
    if (starts[cell] === starts[cell + 1]) continue;
    const x = (boxes[at + 3] - boxes[at]) / 2;
    const y = (boxes[at + 4] - boxes[at + 1]) / 2;
    const z = (boxes[at + 5] - boxes[at + 2]) / 2;
    if (!search.mayReach(boxes[at] + x, boxes[at + 1] + y, boxes[at + 2] + z, x, y, z)) continue;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) search.test(order[i]);
  }
}

function gridFor(marks: Marks): MarkGrid | undefined {
  if (marks.count < GRID_FROM) return undefined;
  const known = grids.get(marks) ?? 0;
  const next = typeof known !== 'number' ? known : known < RAYS_BEFORE_GRID ? known + 1 : new MarkGrid(marks);
  grids.set(marks, next);
  return typeof next === 'number' ? undefined : next;
}

/**
 * Works in the ray's own space, where z is the distance along it, and x and y are the offset from it as the screen shows
 * that. A mark is hit where the offset is at most `base + slope × z`.
 */
class MarkSearch {
  readonly #marks: Marks;
  readonly #geometry: Geometry | null;
  readonly #ray: Ray;
  readonly #results: CollisionResults;
  readonly #world: ReadonlyMat4;
  readonly #toRay: mat4 = new Float64Array(16);
  // Of a mark's own radius, of the tolerances, and of both for the largest mark.
  readonly #markBase: number;
  readonly #markSlope: number;
  readonly #extraBase: number;
  readonly #extraSlope: number;
  readonly #mostBase: number;
  readonly #mostSlope: number;

  constructor(
    marks: Marks,
    geometry: Geometry | null,
    ray: Ray,
    tolerances: CollisionOptions,
    results: CollisionResults,
  ) {
    const { axis = ray.direction, size = 0, growth = 0 } = footprints.get(ray) ?? {};
    const { tolerance = 0, pixelTolerance = 0 } = tolerances;
    const { radius, inPixels, largestScale = 1 } = marks;
    this.#marks = marks;
    this.#geometry = geometry;
    this.#ray = ray;
    this.#results = results;
    this.#world = geometry?.worldMatrix ?? IDENTITY;
    this.#markBase = inPixels ? radius * size : radius;
    this.#markSlope = inPixels ? radius * growth : 0;
    this.#extraBase = tolerance + pixelTolerance * size;
    this.#extraSlope = pixelTolerance * growth;
    this.#mostBase = this.#extraBase + largestScale * this.#markBase;
    this.#mostSlope = this.#extraSlope + largestScale * this.#markSlope;

    // A ray that was turned since it came from a camera may run across that camera's axis.
    const normal = vec3.dot(axis, ray.direction) > 0.01 ? axis : ray.direction;
    const right = vec3.cross([0, 0, 0], normal, Math.abs(normal[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]);
    const up = vec3.cross([0, 0, 0], normal, vec3.normalize(right, right));
    const toRay = this.#toRay;
    mat4.invert(toRay, [...right, 0, ...up, 0, ...ray.direction, 0, 0, 0, 0, 1] as mat4);
    const fromOrigin = mat4.copy(new Float64Array(16), this.#world);
    for (let i = 0; i < 3; i++) fromOrigin[12 + i] -= ray.origin[i];
    mat4.multiply(toRay, toRay, fromOrigin);
  }

  /** Whether any mark in a box of model space can be hit. An endless box can give NaN, which rules nothing out. */
  mayReach(x: number, y: number, z: number, halfX: number, halfY: number, halfZ: number): boolean {
    const m = this.#toRay;
    const along = m[2] * x + m[6] * y + m[10] * z + m[14];
    const depth = Math.abs(m[2]) * halfX + Math.abs(m[6]) * halfY + Math.abs(m[10]) * halfZ;
    const reach = 1.001 * (this.#mostBase + this.#mostSlope * (along + depth));
    for (let i = 0; i < 2; i++) {
      const aside = Math.abs(m[i] * x + m[i + 4] * y + m[i + 8] * z + m[i + 12]);
      if (aside > reach + Math.abs(m[i]) * halfX + Math.abs(m[i + 4]) * halfY + Math.abs(m[i + 8]) * halfZ)
        return false;
    }
    return !(along + depth < 0 || along - depth > Math.min(this.#ray.limit, cutoffOf(this.#results)));
  }

  test(mark: number): void {
    const { positions: p, stride, ends } = this.#marks;
    const m = this.#toRay;
    const first = ends ? ends[2 * mark] : mark;
    const a = first * stride;
    const x = m[0] * p[a] + m[4] * p[a + 1] + m[8] * p[a + 2] + m[12];
    const y = m[1] * p[a] + m[5] * p[a + 1] + m[9] * p[a + 2] + m[13];
    const z = m[2] * p[a] + m[6] * p[a + 1] + m[10] * p[a + 2] + m[14];
    if (!ends) {
      if (x * x + y * y <= (this.#mostBase + this.#mostSlope * z) ** 2) this.#testPlace(first, first, 0, x, y, z);
      return;
    }
    const last = ends[2 * mark + 1];
    const b = last * stride;
    const dx = m[0] * p[b] + m[4] * p[b + 1] + m[8] * p[b + 2] + m[12] - x;
    const dy = m[1] * p[b] + m[5] * p[b + 1] + m[9] * p[b + 2] + m[13] - y;
    const dz = m[2] * p[b] + m[6] * p[b + 1] + m[10] * p[b + 2] + m[14] - z;
    // The fractions of the segment at which it passes the ray's two ends, moved slightly inward to allow for rounding.
    const atOrigin = dz === 0 ? -Infinity : (1e-9 * Math.abs(dz) - z) / dz;
    const atLimit = dz === 0 ? Infinity : (this.#ray.limit - 1e-9 * Math.abs(dz) - z) / dz;
    const from = Math.max(Math.min(atOrigin, atLimit), 0);
    const to = Math.min(Math.max(atOrigin, atLimit), 1);
    if (!(from <= to)) return;
    const squared = dx * dx + dy * dy;
    const nearest = squared > 0 ? -(x * dx + y * dy) / squared : dz < 0 ? 1 : 0;
    let share = Math.min(Math.max(nearest, from), to);
    if (this.#testPlace(first, last, share, x + share * dx, y + share * dy, z + share * dz)) return;
    // Where the reach grows along the ray, a further part of the segment may be within it though the nearest is not.
    const widening = this.#mostSlope * dz;
    if (widening === 0) return;
    const room = squared - widening * widening;
    const shift = room > 0 ? Math.abs(x * dy - y * dx) / (squared * Math.sqrt(room)) : Infinity;
    share = Math.min(Math.max(nearest + widening * shift, from), to);
    this.#testPlace(first, last, share, x + share * dx, y + share * dy, z + share * dz);
  }

  /** Returns whether the place on a mark is hit. */
  #testPlace(first: number, last: number, share: number, x: number, y: number, distance: number): boolean {
    const { positions, stride, scaleOf } = this.#marks;
    const ray = this.#ray;
    const scale = scaleOf?.(first) ?? 1;
    const reach = this.#extraBase + this.#extraSlope * distance + scale * (this.#markBase + this.#markSlope * distance);
    if (!(scale > 0 && reach < Infinity && distance >= 0 && distance <= ray.limit && x * x + y * y <= reach * reach))
      return false;
    if (distance >= cutoffOf(this.#results)) return true;
    const [from, to] = [first, last].map((point) => positions.subarray(point * stride, point * stride + 3));
    const contactPoint = vec3.lerp([0, 0, 0], from, to, share);
    this.#results.addCollision({
      distance,
      contactPoint: vec3.transformMat4(contactPoint, contactPoint, this.#world),
      contactNormal: vec3.negate([0, 0, 0], ray.direction),
      triangle: null,
      triangleIndex: -1,
      pointIndex: first,
      geometry: this.#geometry,
    });
    return true;
  }
}
