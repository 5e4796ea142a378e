import { BoundingBox, InvalidArgumentError, Mesh, type Savers } from '@engine/core';
import { checkInteger } from '../settings.js';
import {
  BLOCK_WORDS,
  COEFFICIENTS,
  HARMONIC_BYTES,
  type PackedSplats,
  packHarmonics,
  packPlace,
  packShape,
  REACH,
  sizeOf,
} from './packing.js';

/**
 * One splat, for the `fill` callback of `SplatData` to fill in. The same object is passed each time, and keeps its last
 * values.
 */
export interface Splat {
  position: number[];
  /** The standard deviation along each of its own axes. It is seen out to 2.8 times that. 1 at first. */
  scale: number[];
  /** A quaternion of any length: x, y, z, w. */
  rotation: number[];
  /** Red, green and blue in sRGB, from 0 to 1. White at first. */
  srgb: number[];
  /** At its centre, from 0 to 1. 1 at first. */
  opacity: number;
  /**
   * What is added to `srgb`, depending on the direction of view: red, green and blue for each of the 15 spherical
   * harmonics of degrees 1 to 3, with the order and signs of PLY and SPZ files. It needs the option `harmonics`.
   */
  readonly harmonics: Float32Array;
}

/** Options for the constructor of `SplatData`. */
export interface SplatDataOptions {
  /** Whether the splats' `harmonics` are kept. They take 48 bytes each, beside the 32 of the rest. */
  readonly harmonics?: boolean;
  /** Whether a splat fades as it gets smaller than a pixel, as it must if it was trained that way. */
  readonly antialiased?: boolean;
}

/** The bits of a splat's index. The rest of the word says which cloud it belongs to. */
export const INDEX_BITS = 24;
export const MAX_SPLATS: number = 2 ** INDEX_BITS;
/** Sums of squares of such lengths still fit a float. */
const MAX_LENGTH = 1e15;

/** Gaussian splats, packed for drawing. They never change, and any number of clouds can show them. */
export class SplatData {
  /** @internal */
  packed: PackedSplats;
  #mesh: Mesh | undefined;

  /** Calls `fill` for each of `count` splats. One for which that returns false is left out. */
  constructor(count: number, fill: (splat: Splat, index: number) => unknown, options: SplatDataOptions = {}) {
    checkInteger('SplatData: the count', count, 0, MAX_SPLATS);
    if (typeof fill !== 'function') throw new InvalidArgumentError('SplatData needs a function that fills in a splat.');
    const places = new Uint32Array(count * BLOCK_WORDS);
    const shapes = new Uint32Array(count * BLOCK_WORDS);
    const harmonics = options.harmonics ? new Uint8Array(count * HARMONIC_BYTES) : undefined;
    const splat: Splat = {
      position: [0, 0, 0],
      scale: [1, 1, 1],
      rotation: [0, 0, 0, 1],
      srgb: [1, 1, 1],
      opacity: 1,
      harmonics: new Float32Array(3 * COEFFICIENTS),
    };
    let kept = 0;
    for (let index = 0; index < count; index++) {
      if (fill(splat, index) === false) continue;
      if (!isSound(splat) || (harmonics && !packHarmonics(splat, harmonics, kept * HARMONIC_BYTES))) {
        throw new InvalidArgumentError(
          `SplatData: splat ${index} has a number that is missing, too large or not finite.`,
        );
      }
      packPlace(splat, places, kept * BLOCK_WORDS);
      packShape(splat, options.antialiased ?? false, shapes, kept * BLOCK_WORDS);
      kept++;
    }
    this.packed = {
      places: places.subarray(0, kept * BLOCK_WORDS),
      shapes: shapes.subarray(0, kept * BLOCK_WORDS),
      harmonics: harmonics?.subarray(0, kept * HARMONIC_BYTES),
    };
  }

  /** For `BinaryExporter`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./savers.js')).savers;
  }

  get count(): number {
    return this.packed.places.length / BLOCK_WORDS;
  }

  /** Whether its colours depend on the direction of view. */
  get hasHarmonics(): boolean {
    return this.packed.harmonics !== undefined;
  }

  /** @internal The centres as points, with a bound that holds the splats whole. */
  get mesh(): Mesh {
    this.#mesh ??= pointsOf(this.packed);
    return this.#mesh;
  }
}

function isSound({ position, scale, rotation, srgb, opacity }: Splat): boolean {
  let sum = Math.abs(opacity) + Math.abs(rotation[3]);
  for (let i = 0; i < 3; i++)
    sum += Math.abs(position[i]) + Math.abs(scale[i]) + Math.abs(rotation[i]) + Math.abs(srgb[i]);
  return sum < MAX_LENGTH;
}

function pointsOf({ places, shapes }: PackedSplats): Mesh {
  const floats = new Float32Array(places.buffer, places.byteOffset, places.length);
  const positions = new Float32Array((places.length / BLOCK_WORDS) * 3);
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let from = 0, to = 0; from < places.length; from += BLOCK_WORDS) {
    const radius = REACH * sizeOf(shapes, from);
    for (let axis = 0; axis < 3; axis++) {
      const value = floats[from + axis];
      positions[to++] = value;
      min[axis] = Math.min(min[axis], value - radius);
      max[axis] = Math.max(max[axis], value + radius);
    }
  }
  const mesh = new Mesh('Points').setBuffer('Position', 3, positions);
  if (places.length > 0) mesh.bound = new BoundingBox().setMinMax(min, max);
  return mesh;
}
