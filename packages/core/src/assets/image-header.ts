import { imageDimensionsFromData } from 'image-dimensions';
import { IMAGE_SIGNATURE } from './built-in-loaders.js';

export interface ImageHeader {
  readonly width: number;
  readonly height: number;
}

/** Far enough to hold the properties of an AVIF image. */
const HEADER_SIZE = 4096;
const [END_OF_IMAGE, START_OF_SCAN] = [0xd9, 0xda];
const [GIF_HEADER_SIZE, GIF_TRAILER] = [13, 0x3b];

/** Reads the size of a PNG, JPEG, WebP, AVIF, GIF or BMP image, which it tells apart by content. */
export function readImageHeader(bytes: Uint8Array): ImageHeader {
  const start = String.fromCharCode(...bytes.subarray(0, HEADER_SIZE));
  if (!IMAGE_SIGNATURE.test(start)) {
    throw new Error('This is not a PNG, JPEG, WebP, AVIF, GIF or BMP image.');
  }
  const size = start.startsWith('BM') ? readBmp(bytes) : imageDimensionsFromData(bytes);
  if (!size) throw new Error('The image ends inside its header, or the header is corrupt.');
  // Decoders turn an AVIF image by the quarter turns of its `irot` box, but the library gives the size as stored.
  const turns = bytes[0] === 0 ? start.indexOf('\0\0\0\x09irot') : -1;
  return turns > 0 && bytes[turns + 8] % 2 === 1 ? { width: size.height, height: size.width } : size;
}

/** Whether an image with a valid header is cut short. For use where there is no decoder to tell. */
export function isTruncated(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const lastPlaceOf = (...mark: number[]): number =>
    bytes.findLastIndex((_, at) => mark.every((byte, i) => bytes[at + i] === byte));
  switch (String.fromCharCode(bytes[0])) {
    case '\x89':
      return lastPlaceOf(...new TextEncoder().encode('IEND')) < 0;
    case '\xff':
      // A thumbnail has an end of its own, but that comes before the picture's scans.
      return lastPlaceOf(0xff, END_OF_IMAGE) <= lastPlaceOf(0xff, START_OF_SCAN);
    case 'G':
      return bytes.length > GIF_HEADER_SIZE && !bytes.subarray(-16).includes(GIF_TRAILER);
    case 'R':
      return view.getUint32(4, true) + 8 > bytes.length + 1;
    case '\0': {
      // An AVIF file is a row of boxes, each of which starts with its size, or with 0 or 1 for a last or huge one.
      let at = 0;
      while (at + 4 <= bytes.length && view.getUint32(at) > 1) at += view.getUint32(at);
      return at > bytes.length;
    }
    default:
      // Some tools get the stated size of a BMP wrong by a header.
      return view.getUint32(2, true) > bytes.length + 64;
  }
}

/** The library does not read this format. */
function readBmp(bytes: Uint8Array): ImageHeader | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isOs2 = bytes[14] === 12;
  if (bytes.length < (isOs2 ? 22 : 26)) return undefined;
  if (isOs2) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  // A negative height marks rows that are stored top first.
  return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
}
