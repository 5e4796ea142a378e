import { boxArea, emptyBox, growBox, growByTriangle } from './boxes.js';

const BINS = 16;
const LEAF_SIZE = 4;

/** Which triangles share which node. Node 0 is the root, and children come after their parent. */
export interface BvhTopology {
  /** Two numbers a node. A leaf: where its triangles start in `order`, and how many. A branch: its first child, and 0. */
  readonly nodes: Uint32Array;
  /** The triangles' numbers, leaf after leaf. */
  readonly order: Uint32Array;
}

/** Groups one or more triangles into a binary tree, by the surface area heuristic. */
export function buildTopology(positions: Float32Array, indices: Uint32Array): BvhTopology {
  const count = indices.length / 3;
  const splitter = new Splitter(positions, indices);
  const nodes = new Uint32Array(4 * count);
  nodes[1] = count;
  let used = 2;
  // Every node starts as a leaf. Splitting the newest first keeps a subtree's nodes near each other in memory.
  const pending = [0];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    const start = nodes[at];
    const end = start + nodes[at + 1];
    if (end - start <= LEAF_SIZE) continue;
    const middle = splitter.split(start, end);
    nodes[at] = used / 2;
    nodes[at + 1] = 0;
    nodes[used] = start;
    nodes[used + 1] = middle - start;
    nodes[used + 2] = middle;
    nodes[used + 3] = end - middle;
    pending.push(used + 2, used);
    used += 4;
  }
  return { nodes: nodes.slice(0, used), order: splitter.order };
}

class Splitter {
  readonly order: Uint32Array;
  readonly #boxes: Float32Array;
  readonly #centers: Float32Array;
  /** The bin of the triangle at each place in `order`. */
  readonly #bins: Uint8Array;
  readonly #binBoxes = new Float32Array(6 * BINS);
  readonly #binCounts = new Uint32Array(BINS);
  readonly #upperCosts = new Float64Array(BINS);
  readonly #box = new Float32Array(6);

  constructor(positions: Float32Array, indices: Uint32Array) {
    const count = indices.length / 3;
    this.order = new Uint32Array(count);
    this.#bins = new Uint8Array(count);
    const boxes = new Float32Array(6 * count);
    const centers = new Float32Array(3 * count);
    for (let triangle = 0; triangle < count; triangle++) {
      const at = triangle * 6;
      this.order[triangle] = triangle;
      emptyBox(boxes, at);
      growByTriangle(boxes, at, positions, indices, triangle);
      for (let axis = 0; axis < 3; axis++) centers[triangle * 3 + axis] = (boxes[at + axis] + boxes[at + 3 + axis]) / 2;
    }
    this.#boxes = boxes;
    this.#centers = centers;
  }

  /** Reorders a range of `order` into two groups, neither empty, and returns where the second starts. */
  split(start: number, end: number): number {
    this.#fillBins(start, end);
    const firstUpperBin = this.#cheapestCut(end - start);
    // Triangles that all share a centre cannot be told apart, so any halves will do.
    if (firstUpperBin < 0) return (start + end) >>> 1;

    const { order } = this;
    let middle = start;
    for (let i = start; i < end; i++) {
      if (this.#bins[i] >= firstUpperBin) continue;
      const triangle = order[i];
      order[i] = order[middle];
      order[middle++] = triangle;
    }
    return middle;
  }

  /** Sorts the triangles into equal slices of the axis along which their centres spread most. */
  #fillBins(start: number, end: number): void {
    const { order } = this;
    const centers = this.#centers;
    const box = this.#box;
    emptyBox(box, 0);
    for (let i = start; i < end; i++) growBox(box, 0, centers, order[i] * 3, order[i] * 3);
    let axis = box[3] - box[0] > box[4] - box[1] ? 0 : 1;
    if (box[5] - box[2] > box[3 + axis] - box[axis]) axis = 2;
    const min = box[axis];
    const scale = BINS / (box[3 + axis] - min);

    for (let bin = 0; bin < BINS; bin++) {
      emptyBox(this.#binBoxes, bin * 6);
      this.#binCounts[bin] = 0;
    }
    for (let i = start; i < end; i++) {
      const triangle = order[i];
      const bin = Math.min(((centers[triangle * 3 + axis] - min) * scale) | 0, BINS - 1);
      this.#bins[i] = bin;
      this.#binCounts[bin]++;
      growBox(this.#binBoxes, bin * 6, this.#boxes, triangle * 6, triangle * 6 + 3);
    }
  }

  /** The first bin of the upper group for which rays are expected to test the fewest triangles, or -1. */
  #cheapestCut(total: number): number {
    const box = this.#box;
    const counts = this.#binCounts;
    emptyBox(box, 0);
    for (let bin = BINS - 1, count = 0; bin > 0; bin--) {
      if (counts[bin] === 0) continue;
      count += counts[bin];
      growBox(box, 0, this.#binBoxes, bin * 6, bin * 6 + 3);
      this.#upperCosts[bin] = count * boxArea(box, 0);
    }
    let cheapest = -1;
    let lowestCost = Infinity;
    emptyBox(box, 0);
    for (let bin = 0, count = 0; count < total; bin++) {
      if (counts[bin] === 0) continue;
      const cost = count * boxArea(box, 0) + this.#upperCosts[bin];
      if (count > 0 && cost < lowestCost) {
        lowestCost = cost;
        cheapest = bin;
      }
      count += counts[bin];
      growBox(box, 0, this.#binBoxes, bin * 6, bin * 6 + 3);
    }
    return cheapest;
  }
}
