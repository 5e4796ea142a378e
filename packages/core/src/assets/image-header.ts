export interface ImageHeader {
  readonly width: number;
  readonly height: number;
  /** The byte ranges of a JPEG's Exif segments. */
  readonly exif?: readonly [start: number, end: number][];
}

/** Reads the size of a PNG, JPEG, WebP, GIF or BMP image, which it tells apart by content. */
export function readImageHeader(bytes: Uint8Array): ImageHeader {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  try {
    if (start.startsWith('\x89PNG')) return { width: view.getUint32(16), height: view.getUint32(20) };
    if (start.startsWith('GIF8')) return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
    if (start.startsWith('\xff\xd8')) return readJpeg(view);
    if (start.startsWith('BM')) return readBmp(view);
    if (start.startsWith('RIFF') && start.startsWith('WEBPVP8', 8)) return readWebp(view, start[15]);
  } catch (cause) {
    throw cause instanceof RangeError ? new Error('The image ends inside its header.', { cause }) : cause;
  }
  throw new Error('This is not a PNG, JPEG, WebP, GIF or BMP image.');
}

/** For where no decoder can tell: whether an image with a sound header lacks its end. */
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
    default:
      // Some tools get the stated size of a BMP wrong by a header.
      return view.getUint32(2, true) > bytes.length + 64;
  }
}

function readBmp(view: DataView): ImageHeader {
  const isOs2 = view.getUint32(14, true) === 12;
  if (isOs2) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  // A negative height marks rows that are stored top first.
  return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
}

function readWebp(view: DataView, kind: string): ImageHeader {
  if (kind === 'X') {
    return { width: 1 + (view.getUint32(23, true) >>> 8), height: 1 + (view.getUint32(26, true) >>> 8) };
  }
  if (kind === 'L') {
    const bits = view.getUint32(21, true);
    return { width: 1 + (bits & 0x3fff), height: 1 + ((bits >> 14) & 0x3fff) };
  }
  return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
}

const [END_OF_IMAGE, START_OF_SCAN, APP1] = [0xd9, 0xda, 0xe1];
const [GIF_HEADER_SIZE, GIF_TRAILER] = [13, 0x3b];
/** The markers from 0xc0 to 0xcf start a frame, except for these tables. */
const TABLE_MARKERS = [0xc4, 0xc8, 0xcc];

function readJpeg(view: DataView): ImageHeader {
  const exif: [number, number][] = [];
  for (let at = 2; ; ) {
    const marker = view.getUint8(at + 1);
    if (view.getUint8(at) !== 0xff || marker === 0xff) {
      at++;
    } else if (marker >> 4 === 0xc && !TABLE_MARKERS.includes(marker)) {
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5), exif };
    } else {
      const end = at + 2 + view.getUint16(at + 2);
      if (marker === APP1) exif.push([at, end]);
      at = end;
    }
  }
}
