import { Gunzip, Inflate, Unzlib } from 'fflate';
import { joinChunks } from './join-chunks.js';

const INFLATERS = { gzip: Gunzip, deflate: Unzlib, 'deflate-raw': Inflate };
/** Deflate expands at most about a thousandfold, so a slice of this size cannot overshoot the limit by much. */
const SLICE = 16384;

export interface InflateInput {
  readonly bytes: Uint8Array;
  /** `deflate` has zlib's header, and `deflate-raw` none. */
  readonly compression: keyof typeof INFLATERS;
  readonly limit: number;
}

/** Gives nothing if the result would pass the limit. */
export function inflate({ bytes, compression, limit }: InflateInput): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new INFLATERS[compression]((chunk: Uint8Array) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  for (let at = 0; at < bytes.length; at += SLICE) {
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    if (size > limit) return undefined;
  }
  return joinChunks(chunks);
}
