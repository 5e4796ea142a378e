import type { AssetInfo, Spatial } from '@engine/core';
import type { Splat } from '@engine/effects';
import { getFloat16 } from '@petamoriken/float16';
import { startsWith } from '../../shared/binary-reader.js';
import { decompress } from '../../shared/decompress.js';
import { Allowance } from '../../shared/limits.js';
import { buildSplats, COEFFICIENTS_BY_DEGREE, FLAT_HARMONIC, MOST_COEFFICIENTS } from '../splats.js';
import { readSpz, type SpzFile } from './read-spz.js';

const COLOR_STEP = FLAT_HARMONIC / 0.15;
const MIB = 2 ** 20;

export async function loadSpz(file: AssetInfo): Promise<Spatial> {
  const allowance = new Allowance(file.path, file.bytes.length, 256 * MIB);
  // A server may have had the browser unpack it already.
  const bytes = startsWith(file.bytes, '\x1f\x8b')
    ? await decompress(file.bytes, 'gzip', allowance, { path: file.path, what: 'Its data' })
    : file.bytes;
  const spz = await readSpz(file, bytes, allowance);
  const { count, antialiased, axes } = spz;
  const coefficients = COEFFICIENTS_BY_DEGREE[spz.degree];
  const [root, cloud] = buildSplats(file, { count, coefficients, antialiased, fill: fillerOf(spz) }, allowance);

  // The bits say whether x goes right, y up and z forward. With the fourth, the second says that z goes up,
  // and the third that y goes back.
  const [x, y, z] = [1, 2, 4].map((bit) => (axes & bit ? 1 : -1));
  if (axes & 8) cloud.setLocalRotation([-Math.SQRT1_2, 0, 0, Math.SQRT1_2]).setLocalScale(x, -z, y);
  else cloud.setLocalScale(x, y, -z);
  return root;
}

function fillerOf({ version, degree, fractionalBits, streams }: SpzFile): (splat: Splat, index: number) => void {
  const [positions, opacities, colors, scales, rotations, harmonics] = streams;
  const halves = new DataView(positions.buffer, positions.byteOffset, positions.byteLength);
  const unit = 2 ** -fractionalBits;
  const sizes = Float64Array.from({ length: 256 }, (_, byte) => Math.exp(byte / 16 - 10));
  const stride = 3 * COEFFICIENTS_BY_DEGREE[degree];
  const used = Math.min(stride, 3 * MOST_COEFFICIENTS);
  return (splat, index) => {
    for (let axis = 0, at = 3 * index; axis < 3; axis++, at++) {
      splat.position[axis] = version === 1 ? getFloat16(halves, 2 * at, true) : signed24(positions, 3 * at) * unit;
      splat.scale[axis] = sizes[scales[at]];
      splat.srgb[axis] = 0.5 + (colors[at] / 255 - 0.5) * COLOR_STEP;
    }
    splat.opacity = opacities[index] / 255;
    (version < 3 ? readFirstThree : readSmallestThree)(rotations, index, splat.rotation);
    for (let i = 0; i < used; i++) splat.harmonics[i] = harmonics[index * stride + i] / 128 - 1;
  };
}

const signed24 = (bytes: Uint8Array, at: number): number =>
  ((bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24)) >> 8;

function readFirstThree(bytes: Uint8Array, index: number, rotation: number[]): void {
  let rest = 1;
  for (let i = 0; i < 3; i++) {
    rotation[i] = bytes[3 * index + i] / 127.5 - 1;
    rest -= rotation[i] ** 2;
  }
  rotation[3] = Math.sqrt(Math.max(rest, 0));
}

/** Two bits name the largest part, which is left out. Each of the others is a sign and nine bits. */
function readSmallestThree(bytes: Uint8Array, index: number, rotation: number[]): void {
  const largest = bytes[4 * index + 3] >> 6;
  const word = (signed24(bytes, 4 * index) & 0xffffff) | (bytes[4 * index + 3] << 24);
  let rest = 1;
  for (let slot = 0; slot < 3; slot++) {
    const field = word >> (20 - 10 * slot);
    const value = ((field & 511) / 511) * (field & 512 ? -Math.SQRT1_2 : Math.SQRT1_2);
    rotation[slot < largest ? slot : slot + 1] = value;
    rest -= value * value;
  }
  rotation[largest] = Math.sqrt(Math.max(rest, 0));
}
