import { BOUND_SIZE, BOX_SIZE, emptyBox, enclose, isVisible, narrow, OUTSIDE } from './cull.js';

/** Members in a leaf, and leaves in a branch. */
const FAN = 32;
/** Bits in a position along the Z-order curve. */
const KEY_BITS = 16;

const branchPlanes: number[] = [];
const leafPlanes: number[] = [];

/**
 * A shallow bounding volume hierarchy over a batch, which culls members a thousand at a time. It is never refitted: a
 * member that moves or joins later is "loose", and is tested alone.
 */
export class CullTree {
  /** The members, neighbours together. */
  readonly #order: Uint32Array;
  readonly #leaves: Float64Array;
  readonly #branches: Float64Array;
  readonly #isLoose: Uint8Array;
  readonly #loose: number[] = [];
  /** A bit for each member, which puts the visible ones back in the batch's order. */
  readonly #marks: Int32Array;

  constructor(bounds: Float64Array, count: number) {
    this.#order = orderByPlace(bounds, count);
    this.#leaves = boxesOf(bounds, this.#order, FAN);
    this.#branches = boxesOf(bounds, this.#order, FAN * FAN);
    this.#isLoose = new Uint8Array(count);
    this.#marks = new Int32Array(Math.ceil(count / 32));
  }

  /** Whether it still covers enough of a batch of that size to be worth keeping. */
  serves(count: number): boolean {
    const size = this.#order.length;
    return this.#loose.length + Math.abs(count - size) < size / 4;
  }

  loosen(member: number): void {
    if (member >= this.#order.length || this.#isLoose[member]) return;
    this.#isLoose[member] = 1;
    this.#loose.push(member);
  }

  /** Writes the visible ones of the first `count` members in order, and returns how many there are. */
  cull(planes: readonly number[], length: number, bounds: Float64Array, count: number, visible: Uint32Array): number {
    const marks = this.#marks;
    const size = this.#order.length;
    for (let branch = 0; branch * FAN * FAN < size; branch++) {
      const cutting = narrow(planes, length, this.#branches, branch * BOX_SIZE, branchPlanes);
      if (cutting === OUTSIDE) continue;
      for (let leaf = branch * FAN; leaf < (branch + 1) * FAN && leaf * FAN < size; leaf++) {
        this.#markLeaf(leaf, narrow(branchPlanes, cutting, this.#leaves, leaf * BOX_SIZE, leafPlanes), bounds);
      }
    }
    for (const member of this.#loose) if (isVisible(planes, length, bounds, member)) marks[member >> 5] |= 1 << member;

    let found = 0;
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const member = word * 32 + 31 - Math.clz32(bits & -bits);
        if (member < count) visible[found++] = member;
      }
    }
    marks.fill(0);
    for (let member = size; member < count; member++) {
      if (isVisible(planes, length, bounds, member)) visible[found++] = member;
    }
    return found;
  }

  #markLeaf(leaf: number, cutting: number, bounds: Float64Array): void {
    if (cutting === OUTSIDE) return;
    const order = this.#order;
    for (let i = leaf * FAN, end = Math.min(i + FAN, order.length); i < end; i++) {
      const member = order[i];
      if (this.#isLoose[member] || !isVisible(leafPlanes, cutting, bounds, member)) continue;
      this.#marks[member >> 5] |= 1 << member;
    }
  }
}

function boxesOf(bounds: Float64Array, order: Uint32Array, groupSize: number): Float64Array {
  const boxes = new Float64Array(Math.ceil(order.length / groupSize) * BOX_SIZE);
  for (let at = 0; at < boxes.length; at += BOX_SIZE) emptyBox(boxes, at);
  for (let i = 0; i < order.length; i++) enclose(boxes, Math.floor(i / groupSize) * BOX_SIZE, bounds, order[i]);
  return boxes;
}

/** A counting sort along a Z-order curve. Each bit halves the longest side left, so flat worlds waste none on height. */
function orderByPlace(bounds: Float64Array, count: number): Uint32Array {
  const lows = [Infinity, Infinity, Infinity];
  const highs = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < count * BOUND_SIZE; at += BOUND_SIZE) {
    for (let axis = 0; axis < 3; axis++) {
      if (bounds[at + axis] < lows[axis]) lows[axis] = bounds[at + axis];
      if (bounds[at + axis] > highs[axis]) highs[axis] = bounds[at + axis];
    }
  }
  const sides = highs.map((high, axis) => high - lows[axis] || 0);
  const keys = new Uint16Array(count);
  for (let bit = KEY_BITS - 1; bit >= 0; bit--) {
    const axis = Math.max(0, sides.indexOf(Math.max(...sides)));
    sides[axis] /= 2;
    const low = lows[axis];
    const scale = 0.9999 / sides[axis];
    for (let i = 0; i < count; i++) keys[i] |= (((bounds[i * BOUND_SIZE + axis] - low) * scale) & 1) << bit;
  }

  const starts = new Uint32Array(2 ** KEY_BITS + 1);
  for (let i = 0; i < count; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) order[starts[keys[i]]++] = i;
  return order;
}
