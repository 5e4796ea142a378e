const [START_OF_SCAN, APP1] = [0xda, 0xe1];
const ORIENTATION_TAG = 0x112;
/** An Exif segment of a JPEG, whose one entry is an orientation. That goes in place of the question mark. */
const SEGMENT = '\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?\0\0\0\0\0\0';
/** For each orientation from 1 to 8, the one that gives the same picture upside down. */
const FLIPPED = [4, 3, 2, 1, 8, 7, 6, 5];

const textAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The byte ranges of a JPEG's Exif segments, or of a PNG's Exif chunks. */
export function exifRanges(bytes: Uint8Array): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let at = 8; bytes[0] === 0x89 && at + 8 <= bytes.length; ) {
    const end = at + 12 + viewOf(bytes).getUint32(at);
    if (textAt(bytes, at + 4) === 'eXIf') ranges.push([at, end]);
    at = end;
  }
  for (let at = 2; bytes[0] === 0xff && at + 4 <= bytes.length; ) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff) {
      at++;
      continue;
    }
    if (marker === START_OF_SCAN) break;
    const end = at + 2 + bytes[at + 2] * 256 + bytes[at + 3];
    if (marker === APP1) ranges.push([at, end]);
    at = end;
  }
  return ranges;
}

/** A JPEG's Exif orientation, from 2 to 8. Undefined if it is upright, or its Exif data is damaged. */
export function readOrientation(bytes: Uint8Array): number | undefined {
  const range = exifRanges(bytes).find(([start]) => textAt(bytes, start + 4) === 'Exif');
  const tiff = viewOf(range ? bytes.subarray(range[0] + 10, range[1]) : new Uint8Array());
  if (tiff.byteLength < 8) return undefined;
  const little = tiff.getUint16(0) === 0x4949;
  const directory = tiff.getUint32(4, little);
  for (let i = 0, at = directory + 2; at + 12 <= tiff.byteLength; i++, at += 12) {
    if (i === tiff.getUint16(directory, little)) break;
    const value = tiff.getUint16(at + 8, little);
    if (tiff.getUint16(at, little) === ORIENTATION_TAG && value >= 2 && value <= 8) return value;
  }
  return undefined;
}

/**
 * The file with no Exif data but this orientation, flipped if asked. Browsers differ in which Exif tags they follow,
 * and in whether their `flipY` option ignores them, so they get either one plain tag or that option.
 */
export function withOrientation(bytes: Uint8Array, orientation: number | undefined, flipY: boolean): Blob {
  const cuts = [2, ...exifRanges(bytes).flat(), bytes.length];
  const parts = [bytes.subarray(0, 2)];
  if (orientation) {
    const value = flipY ? FLIPPED[orientation - 1] : orientation;
    parts.push(Uint8Array.from(SEGMENT, (letter) => (letter === '?' ? value : letter.charCodeAt(0))));
  }
  for (let i = 0; i < cuts.length; i += 2) parts.push(bytes.subarray(cuts[i], cuts[i + 1]));
  // In one piece, because Firefox tells the format from a blob's first part alone.
  const file = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  return new Blob([file]);
}
