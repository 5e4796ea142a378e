import { AssetLoadError } from '@engine/core';
import type { Allowance } from './limits.js';

/** `deflate` has zlib's header, and `deflate-raw` none. */
export type Compression = 'gzip' | 'deflate' | 'deflate-raw' | 'zstd';

/** Deflate expands at most about a thousandfold, so a slice of this size cannot overshoot the allowance by much. */
const SLICE = 16384;

/** Unpacks a stream, and charges its size to the allowance as it grows. `what` is the subject of a sentence. */
export async function decompress(
  packed: Uint8Array,
  compression: Compression,
  allowance: Allowance,
  { path, what }: { path: string; what: string },
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk: Uint8Array): void => {
    allowance.spend(chunk.length, what);
    chunks.push(chunk);
    size += chunk.length;
  };
  const stream =
    compression === 'zstd'
      ? new (await import('fzstd')).Decompress(keep)
      : new (await import('fflate'))[
          ({ gzip: 'Gunzip', deflate: 'Unzlib', 'deflate-raw': 'Inflate' } as const)[compression]
        ](keep);
  try {
    for (let at = 0; at < packed.length; at += SLICE)
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  } catch (error) {
    if (error instanceof AssetLoadError) throw error;
    throw new AssetLoadError(path, `${what} is truncated or corrupt: ${(error as Error).message}.`);
  }
  const bytes = new Uint8Array(size);
  let end = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, end);
    end += chunk.length;
  }
  return bytes;
}
