import type { AssetInfo } from '@engine/core';
import { BinaryReader, startsWith } from '../../shared/binary-reader.js';
import { decompress } from '../../shared/decompress.js';
import type { Allowance } from '../../shared/limits.js';
import { COEFFICIENTS_BY_DEGREE, checkSplatCount } from '../splats.js';

export interface SpzFile {
  readonly version: number;
  readonly count: number;
  readonly degree: number;
  readonly fractionalBits: number;
  readonly antialiased: boolean;
  /** The number of its coordinate system, less one. */
  readonly axes: number;
  /** Positions, opacities, colours, scales, rotations and harmonics. */
  readonly streams: readonly Uint8Array[];
}

const STREAMS = ['positions', 'opacities', 'colours', 'scales', 'rotations', 'harmonics'];
const [ANTIALIASED, EXTENDED] = [1, 2];
const [ORBIT_LIMITS, COORDINATE_SYSTEM] = [0xadbe0002, 0xadbe0003];
const RIGHT_UP_BACK = 3;
const HEADER_BYTES = 32;

/** `bytes` are without the gzip that wraps versions 1 to 3. Version 4 has a Zstandard frame for each attribute instead. */
export async function readSpz(file: AssetInfo, bytes: Uint8Array, allowance: Allowance): Promise<SpzFile> {
  const { path } = file;
  const reader = new BinaryReader(bytes, path);
  if (!startsWith(bytes, 'NGSP')) reader.fail('It is no SPZ file: it does not start with "NGSP", packed or not.');
  const [version, count] = [reader.skip(4).uint32(), reader.uint32()];
  const [degree, fractionalBits, flags, streamCount] = reader.take(4);
  if (version < 1 || version > 4) reader.fail(`It has version ${version} of SPZ, and 1 to 4 can be read.`);
  if (degree > 4) reader.fail(`Its spherical harmonics have the degree ${degree}, but SPZ ends at 4.`);
  checkSplatCount(file, count);
  const perSplat = [version === 1 ? 6 : 9, 1, 3, 3, version < 3 ? 3 : 4, 3 * COEFFICIENTS_BY_DEGREE[degree]];
  const sizes = perSplat.map((each) => each * count);
  const header = { version, count, degree, fractionalBits, antialiased: (flags & ANTIALIASED) !== 0 };
  const axesIn = (extensions: Uint8Array): number => (flags & EXTENDED ? readAxes(file, extensions) : RIGHT_UP_BACK);
  if (version < 4) {
    const streams = sizes.map((size) => reader.take(size));
    return { ...header, streams, axes: axesIn(reader.take(reader.remaining)) };
  }

  const contents = reader.uint32();
  const axes = axesIn(reader.seek(HEADER_BYTES).take(contents - HEADER_BYTES));
  const entries = Array.from({ length: streamCount }, () => ({ packed: reader.uint64(), size: reader.uint64() }));
  const frames = sizes.map((size, i) => {
    if (size === 0) return undefined;
    const entry = entries.shift();
    if (entry?.size !== size)
      reader.fail(`It needs ${size} bytes of ${STREAMS[i]}, but lists ${entry?.size ?? 'none'}.`);
    return reader.take(entry?.packed ?? 0);
  });
  const unpack = async (frame: Uint8Array | undefined, i: number): Promise<Uint8Array> => {
    const what = `Its list of ${STREAMS[i]}`;
    const stream = frame ? await decompress(frame, 'zstd', allowance, { path, what }) : new Uint8Array();
    return stream.length === sizes[i] ? stream : reader.fail(`${what} has ${stream.length} bytes, not ${sizes[i]}.`);
  };
  const streams: Uint8Array[] = [];
  // One at a time, so that each is held to what the others have left of the allowance.
  for (const [i, frame] of frames.entries()) streams.push(await unpack(frame, i));
  return { ...header, streams, axes };
}

function readAxes(file: AssetInfo, extensions: Uint8Array): number {
  const reader = new BinaryReader(extensions, file.path);
  let axes = RIGHT_UP_BACK;
  let unknown: number | undefined;
  while (reader.remaining > 0) {
    const type = reader.uint32();
    const payload = reader.take(reader.uint32());
    if (type === COORDINATE_SYSTEM) {
      const system = new BinaryReader(payload, file.path).uint32();
      if (system > 16) reader.fail(`Its coordinate system is number ${system}, but there are 16.`);
      if (system > 0) axes = system - 1;
    } else if (type !== ORBIT_LIMITS) {
      unknown ??= type;
    }
  }
  if (unknown !== undefined) file.warn(`the extension 0x${unknown.toString(16)} is not known, and is ignored.`);
  return axes;
}
