import { AssetLoadError } from '@engine/core';
// This entry point has no codecs of its own. Ours run in workers, and stop at the allowance.
import { type FileEntry, Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { decompress } from '../shared/decompress.js';
import { Allowance } from '../shared/limits.js';

const STORED = 0;
const METHODS: Record<number, 'deflate-raw' | 'zstd'> = { 8: 'deflate-raw', 93: 'zstd' };

/** Each file's path, and a function that unpacks it. */
export async function listZip(bytes: Uint8Array, name: string): Promise<[string, () => Promise<Uint8Array>][]> {
  // Names are only looked up, and never written to a disk, so untidy ones do no harm.
  const options = { strictness: 'tolerant', filenameValidation: 'tolerant', decodeText: tryUtf8 } as const;
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), options).getEntries().catch((error: Error) => {
    throw new AssetLoadError(name, `This is not a zip archive, or it is truncated or corrupt: ${error.message}.`);
  });
  return entries
    .filter((entry): entry is FileEntry => !entry.directory && !/\\$|^__MACOSX\//.test(entry.filename))
    .map((entry) => [entry.filename, () => extract(entry, name, bytes.length)]);
}

/** Many tools write UTF-8 without saying so. Any other name is left to the library, which reads code page 437. */
function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function extract(entry: FileEntry, path: string, archiveSize: number): Promise<Uint8Array> {
  const { compressionMethod: method, uncompressedSize: size } = entry;
  const what = `"${entry.filename}"`;
  const refuse = (reason: string): never => {
    throw new AssetLoadError(path, `${what} ${reason}`);
  };
  if (entry.encrypted) refuse('is encrypted. Pack it without a password.');
  if (method !== STORED && !METHODS[method]) refuse(`is packed by method ${method}. Use Deflate.`);
  if (entry.compressedSize > archiveSize) refuse('is truncated or corrupt: it is larger than the archive.');
  const allowance = new Allowance(path, archiveSize);
  if (size > allowance.remaining) allowance.refuse(what);
  const packed = await entry
    .getData(new Uint8ArrayWriter(), { passThrough: true, useWebWorkers: false })
    .catch((error: Error) => refuse(`is not where the list of files says: ${error.message}.`));
  const bytes = method === STORED ? packed : await decompress(packed, METHODS[method], allowance, { path, what });
  if (bytes.length !== size || crc32(bytes) !== entry.crc32) refuse('is corrupt: its checksum is wrong.');
  return bytes;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** The library checks only what it unpacks itself, and does not export its checksum. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
