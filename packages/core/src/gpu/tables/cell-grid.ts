import { resized } from '../../base/typed-arrays.js';

/** Centre and radius. */
export const SPHERE_SIZE = 4;

/** As `Lights_bucket` in Lights.glsllib. */
function hashCell(x: number, y: number, z: number): number {
  const mixed = (Math.imul(x, 0x2c1b3c6d) + Math.imul(y, 0x297a2d39) + Math.imul(z, 0x632be5ab)) | 0;
  return mixed ^ (mixed >>> 15);
}

/**
 * Lists the spheres that touch each cube of an endless grid. Cubes share a table of buckets by a hash, so only the space
 * that spheres fill costs memory. A bucket may therefore list a sphere from elsewhere, but never one twice.
 */
export class CellGrid {
  /** Cubes in a world unit. With 0, one cube holds everything. */
  density = 0;
  mask = 0;
  /** A hash and a value for each time that a sphere touches a cube. Those of a sphere are neighbours. */
  #pairs = new Int32Array(1024);
  #length = 0;
  #starts = new Int32Array(0);
  #lastValues = new Int32Array(0);

  /** The most that `write` writes. */
  get words(): number {
    return this.mask + 2 + this.#length / 2;
  }

  /** Takes those of the first `count` spheres that are of this level. Level 0 is not divided into cubes. */
  fill(spheres: Float64Array, values: Uint32Array, levels: Uint8Array, count: number, level: number): void {
    let members = 0;
    let radii = 0;
    for (let i = 0; i < count; i++) {
      if (levels[i] !== level) continue;
      members++;
      radii += spheres[i * SPHERE_SIZE + 3];
    }
    this.density = level === 0 ? 0 : Math.fround(members / radii);
    this.#length = 0;
    for (let i = 0; i < count; i++) {
      if (levels[i] !== level) continue;
      if (level === 0) this.#add(0, values[i]);
      else this.#addSphere(spheres, i * SPHERE_SIZE, values[i]);
    }
    this.mask = level === 0 ? 0 : 2 ** Math.ceil(Math.log2(this.#length / 4)) - 1;
  }

  /** Writes the word at which each bucket starts, the one at which the last ends, and then their values. */
  write(out: Float32Array, at: number): void {
    const { mask } = this;
    const pairs = this.#pairs;
    const length = this.#length;
    if (this.#starts.length <= mask) {
      this.#starts = new Int32Array(mask + 1);
      this.#lastValues = new Int32Array(mask + 1);
    }
    const starts = this.#starts.fill(0, 0, mask + 1);
    const lastValues = this.#lastValues.fill(-1, 0, mask + 1);
    for (let i = 0; i < length; i += 2) {
      const bucket = pairs[i] & mask;
      const repeated = lastValues[bucket] === pairs[i + 1];
      pairs[i] = repeated ? -1 : bucket;
      lastValues[bucket] = pairs[i + 1];
      if (!repeated) starts[bucket]++;
    }
    let next = at + mask + 2;
    for (let bucket = 0; bucket <= mask; bucket++) {
      const size = starts[bucket];
      out[at + bucket] = starts[bucket] = next;
      next += size;
    }
    out[at + mask + 1] = next;
    for (let i = 0; i < length; i += 2) if (pairs[i] >= 0) out[starts[pairs[i]]++] = pairs[i + 1];
  }

  #addSphere(spheres: Float64Array, at: number, value: number): void {
    const { density } = this;
    const centerX = spheres[at] * density;
    const centerY = spheres[at + 1] * density;
    const centerZ = spheres[at + 2] * density;
    // A little more, for the shader rounds differently.
    const radius = spheres[at + 3] * density + 0.02;
    for (let z = Math.floor(centerZ - radius); z <= centerZ + radius; z++) {
      const gapZ = Math.max(z - centerZ, centerZ - z - 1, 0);
      for (let y = Math.floor(centerY - radius); y <= centerY + radius; y++) {
        const gapY = Math.max(y - centerY, centerY - y - 1, 0);
        const left = radius * radius - gapZ * gapZ - gapY * gapY;
        if (left < 0) continue;
        const half = Math.sqrt(left);
        for (let x = Math.floor(centerX - half); x <= centerX + half; x++) this.#add(hashCell(x, y, z), value);
      }
    }
  }

  #add(hash: number, value: number): void {
    if (this.#length === this.#pairs.length) this.#pairs = resized(this.#pairs, this.#length * 2);
    this.#pairs[this.#length++] = hash;
    this.#pairs[this.#length++] = value;
  }
}
