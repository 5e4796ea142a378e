import { AssetLoadError } from '@engine/core';

// docs/formats.md states these.

const MIB = 2 ** 20;
/** Of nodes, bones, elements and whatever else is read by recursion. */
export const MAX_DEPTH = 1000;
/** What a node or geometry is taken to cost, so that instances of instances cannot outgrow the allowance. */
export const SPATIAL_BYTES = 512;
/** A joint's further bind matrices are compared with only so many earlier ones, which keeps the time linear. */
export const MOST_BINDS_COMPARED = 64;
/** No device is known to take more. */
export const MAX_IMAGE_SIDE = 16384;

/** The memory that a file may ask for: 64 MiB, plus 32 times its size, and at most 2 GiB. */
export class Allowance {
  readonly #path: string;
  readonly #limit: number;
  #spent = 0;

  /** `size` counts the companions that hold the file's data too. */
  constructor(path: string, size: number, base = 64 * MIB) {
    this.#path = path;
    this.#limit = Math.min(base + 32 * size, 2048 * MIB - 1);
  }

  get remaining(): number {
    return this.#limit - this.#spent;
  }

  /** Call it before allocating. `what` is the subject of a sentence, such as `The mesh "Hull"`. */
  spend(bytes: number, what: string): void {
    if (!(bytes >= 0 && bytes <= this.remaining)) this.refuse(what);
    this.#spent += bytes;
  }

  refuse(what: string): never {
    const limit = Math.round(this.#limit / MIB);
    throw new AssetLoadError(
      this.#path,
      `${what} makes the file unpack to more than ${limit} MiB, the limit for a file of this size.`,
    );
  }
}

export function checkDepth(depth: number, path: string, what: string): void {
  if (depth > MAX_DEPTH)
    throw new AssetLoadError(path, `${what} is nested more than ${MAX_DEPTH} deep, or in a cycle.`);
}
