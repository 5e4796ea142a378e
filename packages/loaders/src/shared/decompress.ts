import { AssetLoadError } from '@engine/core';
import { runJob } from '../decoders/run-job.js';
import type { Compression } from '../decoders/unpack.js';
import type { Allowance } from './limits.js';

/** Unpacks a stream, in a worker if it is large, and charges it to the allowance. `what` is the subject of a sentence. */
export async function decompress(
  bytes: Uint8Array,
  compression: Compression,
  allowance: Allowance,
  { path, what }: { path: string; what: string },
): Promise<Uint8Array> {
  const unpacked = await runJob('unpack', { bytes, compression, limit: allowance.remaining }).catch((error: Error) => {
    throw new AssetLoadError(path, `${what} is truncated or corrupt: ${error.message}.`);
  });
  if (!unpacked) return allowance.refuse(what);
  allowance.spend(unpacked.length, what);
  return unpacked;
}
