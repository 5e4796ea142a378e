import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { BoundingBox } from '../../base/math/bounding-box.js';
import { ShearedRay } from '../../base/math/ray-triangle.js';
import type { Triangle } from '../../base/math/triangle.js';
import { boxArea, emptyBox, growBox, growByTriangle } from './boxes.js';
import { buildTopology } from './bvh-builder.js';

/** Rounding must never make a ray miss a box whose triangle it hits. */
const SLACK = 1 + 1e-12;
/** How much slower than a new tree a refitted one may be expected to get. */
const WORST_DECAY = 2;

const sheared = /* @__PURE__ */ new ShearedRay();
const nodeBox = /* @__PURE__ */ new BoundingBox();
/** The origin, then one over the direction. */
const ray = /* @__PURE__ */ new Float64Array(6);
/** Where in a box the faces are that the ray enters by, on each axis, then those that it leaves by. */
const faces = /* @__PURE__ */ new Uint8Array(6);
const pendingNodes: number[] = [];
const pendingDistances: number[] = [];

/** A bounding volume hierarchy over a list of one or more triangles. It keeps the arrays that it is given. */
export class Bvh {
  readonly #indices: Uint32Array;
  readonly #nodes: Uint32Array;
  readonly #order: Uint32Array;
  readonly #boxes: Float32Array;
  readonly #costWhenBuilt: number;
  #positions: Float32Array;

  constructor(positions: Float32Array, indices: Uint32Array) {
    const { nodes, order } = buildTopology(positions, indices);
    this.#positions = positions;
    this.#indices = indices;
    this.#nodes = nodes;
    this.#order = order;
    this.#boxes = new Float32Array(nodes.length * 3);
    this.#costWhenBuilt = this.#fitBoxes();
  }

  /** Follows vertices that moved, which is much quicker than building. Returns false if a new tree is needed. */
  refit(positions: Float32Array, indices: Uint32Array): boolean {
    if (indices.length !== this.#indices.length) return false;
    for (let i = 0; i < indices.length; i++) if (indices[i] !== this.#indices[i]) return false;
    this.#positions = positions;
    return this.#fitBoxes() <= this.#costWhenBuilt * WORST_DECAY;
  }

  getTriangle(triangle: number, out: Triangle): Triangle {
    this.#getVertex(this.#indices[triangle * 3], out.a);
    this.#getVertex(this.#indices[triangle * 3 + 1], out.b);
    this.#getVertex(this.#indices[triangle * 3 + 2], out.c);
    return out;
  }

  /**
   * Calls `hit` for each triangle that the ray meets within `limit` times its direction, roughly nearest first.
   * `hit` returns the limit from then on.
   */
  castRay(
    origin: ReadonlyVec3,
    direction: ReadonlyVec3,
    limit: number,
    hit: (triangle: number, distance: number) => number,
  ): void {
    const nodes = this.#nodes;
    const indices = this.#indices;
    sheared.set(origin, direction);
    for (let axis = 0; axis < 3; axis++) {
      ray[axis] = origin[axis];
      ray[3 + axis] = 1 / direction[axis];
      faces[axis] = ray[3 + axis] < 0 ? axis + 3 : axis;
      faces[3 + axis] = (faces[axis] + 3) % 6;
    }
    let reach = Math.min(limit, Number.MAX_VALUE);
    for (let pending = push(0, 0, entryDistance(this.#boxes, 0)); pending > 0; ) {
      if (pendingDistances[--pending] > reach * SLACK) continue;
      const node = pendingNodes[pending];
      const first = nodes[node * 2];
      const count = nodes[node * 2 + 1];
      for (let i = first; i < first + count; i++) {
        const at = this.#order[i] * 3;
        const distance = sheared.distanceTo(this.#positions, indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3);
        if (distance >= 0 && distance <= reach) reach = Math.min(hit(this.#order[i], Math.abs(distance)), reach);
      }
      if (count > 0) continue;

      const toFirst = entryDistance(this.#boxes, first * 6);
      const toSecond = entryDistance(this.#boxes, first * 6 + 6);
      // The nearer child goes on top.
      if (toFirst > toSecond) pending = push(push(pending, first, toFirst), first + 1, toSecond);
      else pending = push(push(pending, first + 1, toSecond), first, toFirst);
    }
  }

  /** Calls `visit` for each triangle that is only in boxes that `enter` accepts. `enter` may change its argument. */
  search(enter: (box: BoundingBox) => boolean, visit: (triangle: number) => void): void {
    const pending = [0];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (!enter(this.getBox(node, nodeBox))) continue;
      const first = this.#nodes[node * 2];
      const count = this.#nodes[node * 2 + 1];
      if (count === 0) pending.push(first + 1, first);
      for (let i = first; i < first + count; i++) visit(this.#order[i]);
    }
  }

  /** Node 0 is the root. */
  getBox(node: number, out: BoundingBox): BoundingBox {
    for (let axis = 0; axis < 3; axis++) {
      const min = this.#boxes[node * 6 + axis];
      const max = this.#boxes[node * 6 + 3 + axis];
      out.center[axis] = Number.isFinite(min + max) ? (min + max) / 2 : 0;
      out.extents[axis] = Math.max(max - min, 0) / 2;
    }
    return out;
  }

  #getVertex(vertex: number, out: vec3): void {
    const positions = this.#positions;
    vec3.set(out, positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2]);
  }

  /** Computes every box, children first, and returns how many of them a ray through the root is expected to hit. */
  #fitBoxes(): number {
    const boxes = this.#boxes;
    let area = 0;
    for (let node = this.#nodes.length / 2 - 1; node >= 0; node--) {
      const at = node * 6;
      const first = this.#nodes[node * 2];
      const count = this.#nodes[node * 2 + 1];
      emptyBox(boxes, at);
      for (let i = first; i < first + count; i++) {
        growByTriangle(boxes, at, this.#positions, this.#indices, this.#order[i]);
      }
      if (count === 0) {
        growBox(boxes, at, boxes, first * 6, first * 6 + 3);
        growBox(boxes, at, boxes, first * 6 + 6, first * 6 + 9);
      }
      area += boxArea(boxes, at);
    }
    return area / boxArea(boxes, 0);
  }
}

/** Adds a node to the pending ones unless the ray misses it, and returns how many there are then. */
function push(count: number, node: number, distance: number): number {
  if (distance === Infinity) return count;
  pendingNodes[count] = node;
  pendingDistances[count] = distance;
  return count + 1;
}

/** Where the current ray enters a box, or Infinity. A ray within a face gives NaN there, which rules nothing out. */
function entryDistance(boxes: Float32Array, at: number): number {
  const nearX = (boxes[at + faces[0]] - ray[0]) * ray[3];
  const nearY = (boxes[at + faces[1]] - ray[1]) * ray[4];
  const nearZ = (boxes[at + faces[2]] - ray[2]) * ray[5];
  const farX = (boxes[at + faces[3]] - ray[0]) * ray[3];
  const farY = (boxes[at + faces[4]] - ray[1]) * ray[4];
  const farZ = (boxes[at + faces[5]] - ray[2]) * ray[5];
  let entry = 0;
  let exit = Infinity;
  if (nearX > entry) entry = nearX;
  if (farX < exit) exit = farX;
  if (nearY > entry) entry = nearY;
  if (farY < exit) exit = farY;
  if (nearZ > entry) entry = nearZ;
  if (farZ < exit) exit = farZ;
  return entry <= exit * SLACK ? entry : Infinity;
}
