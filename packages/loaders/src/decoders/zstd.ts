import { decompress } from 'fzstd';
import { joinChunks } from './join-chunks.js';

const ZSTD_FRAME = 0xfd2fb528;
const ZSTD_SKIPPABLE = 0x184d2a5;
const ZSTD_BLOCK = 2 ** 17;
/** As in the reference decoder. */
const ZSTD_MAX_WINDOW_LOG = 27;

/** Gives nothing if the result could pass the limit. */
export function unpackZstd({ bytes, limit }: { bytes: Uint8Array; limit: number }): Uint8Array | undefined {
  const frames = [...zstdFrames(bytes)];
  if (frames.reduce((size, { most }) => size + most, 0) > limit) return undefined;
  return joinChunks(frames.map(({ frame }) => decompress(frame)));
}

/** Each frame with the most that it can unpack to. The decoder would allocate whatever a header claims. */
function* zstdFrames(bytes: Uint8Array): Generator<{ frame: Uint8Array; most: number }> {
  let at = 0;
  const skip = (length: number): void => {
    at += length;
    if (at > bytes.length) throw new Error('a frame ends early');
  };
  const read = (length: number): number => {
    skip(length);
    return bytes.subarray(at - length, at).reduceRight((value, byte) => value * 256 + byte, 0);
  };
  while (at < bytes.length) {
    const start = at;
    const magic = read(4);
    if (magic >>> 4 === ZSTD_SKIPPABLE) {
      skip(read(4));
      continue;
    }
    if (magic !== ZSTD_FRAME) throw new Error('a frame has no Zstandard mark');
    const flags = read(1);
    const singleSegment = (flags >> 5) & 1;
    if (!singleSegment && 10 + (read(1) >> 3) > ZSTD_MAX_WINDOW_LOG) throw new Error('its window is too large');
    skip([0, 1, 2, 4][flags & 3]);
    const sizeBytes = [singleSegment, 2, 4, 8][flags >> 6];
    const stated = read(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
    let blocks = 0;
    for (let header = 0; !(header & 1); blocks++) {
      header = read(3);
      const isRun = ((header >> 1) & 3) === 1;
      skip(isRun ? 1 : header >> 3);
    }
    skip(flags & 4);
    if (stated > blocks * ZSTD_BLOCK) throw new Error('a frame claims more than its blocks can hold');
    yield { frame: bytes.subarray(start, at), most: stated || blocks * ZSTD_BLOCK };
  }
}
