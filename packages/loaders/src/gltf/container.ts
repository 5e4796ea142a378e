import { AssetLoadError, decodeText } from '@engine/core';

export interface Container {
  readonly json: string;
  /** A GLB's own buffer. */
  readonly binary?: Uint8Array;
}

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 8;

/** Tells GLB from JSON by content, not by the file's name. */
export function openContainer(bytes: Uint8Array, file: string): Container {
  const fail = (reason: string): never => {
    throw new AssetLoadError(file, reason);
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) {
    const json = decodeText(bytes);
    if (/^\s*\{/.test(json)) return { json };
    fail(bytes.length === 0 ? 'The file is empty.' : 'This is not glTF: it starts with neither "glTF" nor "{".');
  }

  if (bytes.length < HEADER_SIZE) fail('The file is truncated: it ends inside the GLB header.');
  const version = view.getUint32(4, true);
  if (version !== 2) fail(`This is GLB version ${version}, but only version 2 is supported. Export it as glTF 2.0.`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) fail(`The file is truncated: it has ${bytes.length} of its ${length} bytes.`);

  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_SIZE; at + CHUNK_HEADER_SIZE <= length; ) {
    const start = at + CHUNK_HEADER_SIZE;
    const end = start + view.getUint32(at, true);
    if (end > length) fail(`The chunk at byte ${at} is truncated or corrupt: it ends at ${end} of ${length} bytes.`);
    const type = view.getUint32(at + 4, true);
    if ((type === JSON_CHUNK || type === BINARY_CHUNK) && !chunks.has(type)) {
      chunks.set(type, bytes.subarray(start, end));
    }
    at = end;
  }
  let json = chunks.get(JSON_CHUNK) ?? fail('The GLB has no JSON chunk.');
  // Some exporters pad with zeros where spaces are required.
  json = json.subarray(0, json.findLastIndex((byte) => byte !== 0) + 1);
  return { json: decodeText(json), binary: chunks.get(BINARY_CHUNK) };
}
