const LEAF_SIZE = 4;
/** About how many points of a surface are tried, where its triangles are few enough to get several each. */
const SAMPLES = 40_000;
const MOST_STEPS = 6;

/** Triangles in a tree of boxes, to measure how far another surface strays from them. */
export class Surface {
  readonly #positions: Float32Array;
  readonly #indices: Uint32Array;
  /** The triangles along a Z-order curve, so that neighbours in the list are neighbours in space. */
  readonly #order: Uint32Array;
  /** Node `n` has the children `2n` and `2n + 1`, and the leaves start here. */
  readonly #firstLeaf: number;
  /** The lowest and the highest corner of each node. */
  readonly #boxes: Float32Array;
  readonly #stack = new Uint32Array(64);
  #lastNearest = 0;

  constructor(positions: Float32Array, indices: Uint32Array) {
    this.#positions = positions;
    this.#indices = indices;
    this.#order = sortInSpace(positions, indices);
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(Math.ceil(this.#order.length / LEAF_SIZE)));
    const boxes = new Float32Array(12 * this.#firstLeaf);
    for (let at = 0; at < boxes.length; at++) boxes[at] = at % 6 < 3 ? Infinity : -Infinity;
    for (let i = 0; i < indices.length; i++) {
      const place = Math.floor(i / 3);
      const box = 6 * (this.#firstLeaf + Math.floor(place / LEAF_SIZE));
      const vertex = 3 * indices[3 * this.#order[place] + (i % 3)];
      for (let axis = 0; axis < 3; axis++) {
        boxes[box + axis] = Math.min(boxes[box + axis], positions[vertex + axis]);
        boxes[box + axis + 3] = Math.max(boxes[box + axis + 3], positions[vertex + axis]);
      }
    }
    for (let node = this.#firstLeaf - 1; node > 0; node--) {
      for (let i = 0; i < 6; i++)
        boxes[6 * node + i] = (i < 3 ? Math.min : Math.max)(boxes[12 * node + i], boxes[12 * node + 6 + i]);
    }
    this.#boxes = boxes;
  }

  /** The farthest that a sample of this surface is from another, or `atLeast` if that is more. */
  strayFrom(other: Surface, atLeast: number): number {
    const p = this.#positions;
    const indices = this.#indices;
    const steps = Math.min(Math.ceil(Math.sqrt(SAMPLES / this.#order.length)), MOST_STEPS);
    const seen = new Uint8Array(p.length / 3);
    let most = atLeast ** 2;
    const sample = (a: number, b: number, c: number, u: number, v: number): void => {
      const w = 1 - u - v;
      const x = w * p[a] + u * p[b] + v * p[c];
      const y = w * p[a + 1] + u * p[b + 1] + v * p[c + 1];
      const z = w * p[a + 2] + u * p[b + 2] + v * p[c + 2];
      most = Math.max(most, other.#squaredDistance(x, y, z, most));
    };
    for (const triangle of this.#order) {
      const a = 3 * indices[3 * triangle];
      const b = 3 * indices[3 * triangle + 1];
      const c = 3 * indices[3 * triangle + 2];
      sample(a, b, c, 1 / 3, 1 / 3);
      for (let u = 0; u <= steps; u++) {
        for (let v = 0; u + v <= steps; v++) {
          const corner = u === steps ? b : v === steps ? c : u + v === 0 ? a : -1;
          if (corner >= 0 && seen[corner / 3]) continue;
          if (corner >= 0) seen[corner / 3] = 1;
          sample(a, b, c, u / steps, v / steps);
        }
      }
    }
    return Math.sqrt(most);
  }

  /** It stops at the first triangle within `enough`, which is mostly the one that served the point before. */
  #squaredDistance(x: number, y: number, z: number, enough: number): number {
    const stack = this.#stack;
    let best = this.#toTriangle(this.#lastNearest, x, y, z);
    stack[0] = 1;
    for (let size = 1; size > 0 && best > enough; ) {
      const node = stack[--size];
      if (this.#toBox(node, x, y, z) >= best) continue;
      if (node < this.#firstLeaf) {
        const nearer = 2 * node + Number(this.#toBox(2 * node + 1, x, y, z) < this.#toBox(2 * node, x, y, z));
        stack[size++] = nearer ^ 1;
        stack[size++] = nearer;
        continue;
      }
      const first = (node - this.#firstLeaf) * LEAF_SIZE;
      for (let i = first; i < first + LEAF_SIZE && i < this.#order.length; i++) {
        const distance = this.#toTriangle(this.#order[i], x, y, z);
        if (distance >= best) continue;
        best = distance;
        this.#lastNearest = this.#order[i];
      }
    }
    return best;
  }

  #toBox(node: number, x: number, y: number, z: number): number {
    const boxes = this.#boxes;
    const at = 6 * node;
    const dx = Math.max(boxes[at] - x, x - boxes[at + 3], 0);
    const dy = Math.max(boxes[at + 1] - y, y - boxes[at + 4], 0);
    const dz = Math.max(boxes[at + 2] - z, z - boxes[at + 5], 0);
    return dx * dx + dy * dy + dz * dz;
  }

  #toTriangle(triangle: number, x: number, y: number, z: number): number {
    const p = this.#positions;
    const a = 3 * this.#indices[3 * triangle];
    const b = 3 * this.#indices[3 * triangle + 1];
    const c = 3 * this.#indices[3 * triangle + 2];
    // The dot products of the edges e and f, and of the way d from their corner to the point.
    let [ee, ef, ff, de, df, dd] = [0, 0, 0, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const e = p[b + axis] - p[a + axis];
      const f = p[c + axis] - p[a + axis];
      const d = (axis === 0 ? x : axis === 1 ? y : z) - p[a + axis];
      ee += e * e;
      ef += e * f;
      ff += f * f;
      de += d * e;
      df += d * f;
      dd += d * d;
    }
    const area = ee * ff - ef * ef;
    const u = (de * ff - df * ef) / area;
    const v = (df * ee - de * ef) / area;
    if (area > 1e-12 * ee * ff && u >= 0 && v >= 0 && u + v <= 1) return dd - u * de - v * df;
    const third = toSegment(dd - 2 * de + ee, df - de - ef + ee, ee - 2 * ef + ff);
    return Math.min(toSegment(dd, de, ee), toSegment(dd, df, ff), third);
  }
}

/** The squared distance to a segment e from a point d, both taken from its start, by their dot products. */
function toSegment(dd: number, de: number, ee: number): number {
  const t = ee > 0 ? Math.min(Math.max(de / ee, 0), 1) : 0;
  return dd - 2 * t * de + t * t * ee;
}

function sortInSpace(positions: Float32Array, indices: Uint32Array): Uint32Array {
  const low = [Infinity, Infinity, Infinity];
  let size = Number.MIN_VALUE;
  for (let i = 0; i < positions.length; i++) low[i % 3] = Math.min(low[i % 3], positions[i]);
  for (let i = 0; i < positions.length; i++) size = Math.max(size, positions[i] - low[i % 3]);
  // A double holds 27 bits of place and 26 of the triangle's number, and a typed array sorts without a callback.
  const keys = new Float64Array(indices.length / 3);
  for (let triangle = 0; triangle < keys.length; triangle++) {
    let code = 0;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let corner = 0; corner < 3; corner++) sum += positions[3 * indices[3 * triangle + corner] + axis];
      const cell = Math.floor(((sum / 3 - low[axis]) / size) * 511);
      for (let bit = 0; bit < 9; bit++) code |= ((cell >> bit) & 1) << (3 * bit + axis);
    }
    keys[triangle] = code * 2 ** 26 + triangle;
  }
  return new Uint32Array(keys.sort().map((key) => key % 2 ** 26));
}
