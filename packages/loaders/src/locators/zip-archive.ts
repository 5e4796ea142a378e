import { BinaryReader } from '../shared/binary-reader.js';
import { decompress } from '../shared/decompress.js';
import { Allowance } from '../shared/limits.js';

const [END, END_64_LOCATOR, DIRECTORY_ENTRY, LOCAL_HEADER] = [0x06054b50, 0x07064b50, 0x02014b50, 0x04034b50];
const [END_SIZE, END_64_LOCATOR_SIZE, LONGEST_COMMENT] = [22, 20, 0xffff];
const ZIP_64_FIELD = 1;
const IN_ZIP_64 = 0xffffffff;
const ENCRYPTED = 1;
const STORED = 0;
const METHODS: Record<number, 'deflate-raw' | 'zstd'> = { 8: 'deflate-raw', 93: 'zstd' };
/** The upper half of code page 437, as far as it has letters. Names that are not UTF-8 are in it. */
const OLD_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';

interface Entry {
  readonly path: string;
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** Each file's path, and a function that unpacks it. */
export function listZip(bytes: Uint8Array, name: string): [string, () => Promise<Uint8Array>][] {
  const reader = new BinaryReader(bytes, name);
  let end = bytes.length - END_SIZE;
  while (end >= 0 && end >= bytes.length - END_SIZE - LONGEST_COMMENT && reader.seek(end).uint32() !== END) end--;
  if (end < 0 || reader.seek(end).uint32() !== END) reader.fail('This is not a zip archive, or it is truncated.');
  let count = reader.skip(6).uint16();
  let start = reader.skip(4).uint32();
  if (end >= END_64_LOCATOR_SIZE && reader.seek(end - END_64_LOCATOR_SIZE).uint32() === END_64_LOCATOR) {
    count = reader.seek(reader.skip(4).uint64() + 32).uint64();
    start = reader.skip(8).uint64();
  }
  const entries = Array.from({ length: reader.seek(start).checkCount(count, 46, 'files') }, () => readEntry(reader));
  return entries
    .filter(({ path }) => !/[/\\]$|^__MACOSX\//.test(path))
    .map((entry) => [entry.path, () => extract(new BinaryReader(bytes, name), entry)]);
}

function readEntry(reader: BinaryReader): Entry {
  if (reader.uint32() !== DIRECTORY_ENTRY) reader.fail('Its list of files is corrupt.');
  const [flags, method] = reader.skip(4).array(Uint16Array, 2);
  const [checksum, packedSize, size] = reader.skip(4).array(Uint32Array, 3);
  const [nameLength, extraLength, commentLength] = reader.array(Uint16Array, 3);
  let wide = [size, packedSize, reader.skip(8).uint32()];
  const path = decodeName(reader.take(nameLength));
  const extra = new BinaryReader(reader.take(extraLength), reader.path);
  while (wide.includes(IN_ZIP_64)) {
    const [field, length] = extra.array(Uint16Array, 2);
    if (field === ZIP_64_FIELD) wide = wide.map((value) => (value === IN_ZIP_64 ? extra.uint64() : value));
    else extra.skip(length);
  }
  reader.skip(commentLength);
  return { path, flags, method, checksum, size: wide[0], packedSize: wide[1], offset: wide[2] };
}

function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => OLD_LETTERS[byte - 128] ?? String.fromCharCode(byte)).join('');
  }
}

async function extract(reader: BinaryReader, entry: Entry): Promise<Uint8Array> {
  const { method, size } = entry;
  const what = `"${entry.path}"`;
  if (entry.flags & ENCRYPTED) reader.fail(`${what} is encrypted. Pack it without a password.`);
  if (method !== STORED && !METHODS[method]) reader.fail(`${what} is packed by method ${method}. Use Deflate.`);
  if (reader.seek(entry.offset).uint32() !== LOCAL_HEADER) reader.fail(`${what} is not where the list of files says.`);
  const packed = reader.skip(reader.skip(22).uint16() + reader.uint16()).take(entry.packedSize);
  const allowance = new Allowance(reader.path, reader.bytes.length);
  if (size > allowance.remaining) allowance.refuse(what);
  const bytes =
    method === STORED
      ? new Uint8Array(packed)
      : await decompress(packed, METHODS[method], allowance, { path: reader.path, what });
  if (bytes.length !== size || crc32(bytes) !== entry.checksum)
    reader.fail(`${what} is corrupt: its checksum is wrong.`);
  return bytes;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
