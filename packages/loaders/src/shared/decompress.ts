import { AssetLoadError } from '@engine/core';
import type { InflateInput } from '../decoders/inflate.js';
import { runJob } from '../decoders/run-job.js';
import type { Allowance } from './limits.js';

/** Unpacks a stream, in a worker if it is large, and charges it to the allowance. `what` is the subject of a sentence. */
export async function decompress(
  bytes: Uint8Array,
  compression: InflateInput['compression'] | 'zstd',
  allowance: Allowance,
  { path, what }: { path: string; what: string },
): Promise<Uint8Array> {
  const input = { bytes, limit: allowance.remaining };
  const job = compression === 'zstd' ? runJob('zstd', input) : runJob('inflate', { ...input, compression });
  const unpacked = await job.catch((error: Error) => {
    throw new AssetLoadError(path, `${what} is truncated or corrupt: ${error.message}.`);
  });
  if (!unpacked) return allowance.refuse(what);
  allowance.spend(unpacked.length, what);
  return unpacked;
}
