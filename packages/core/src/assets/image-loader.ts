import { Texture2D } from '../data/texture/texture.js';
import { TextureKey } from './asset-key.js';
import type { AssetInfo } from './asset-loader.js';
import { readOrientation, withOrientation } from './image-exif.js';
import { isTruncated, readImageHeader } from './image-header.js';
import { keepExactTwin } from './image-twin.js';

/** No device is known to take more, and a header that claims more must not make the decoder allocate it. */
const MAX_SIDE = 16384;
/** Exif orientations from this one on exchange width and height. */
const FIRST_SIDEWAYS = 5;

/** Decodes with the browser's decoder. Where there is none the texture has its size but is blank, and `@engine/node` fills it. */
export async function loadImage({ bytes, key, path: name }: AssetInfo): Promise<Texture2D> {
  const { width, height } = readImageHeader(bytes);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new Error(`The image is ${width}×${height}, but each side must be from 1 to ${MAX_SIDE}.`);
  }
  const { flipY = true, exifOrientation = true } = key instanceof TextureKey ? key : {};
  const orientation = exifOrientation ? readOrientation(bytes) : undefined;
  const files = [{ blob: new Blob([bytes as BlobPart]), flipY, orientation }];
  if (typeof createImageBitmap === 'undefined') {
    if (isTruncated(bytes)) throw new Error('The image is truncated.');
    const size = orientation && orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
    return new Texture2D({ name, ...size, files, minFilter: 'Trilinear' });
  }

  const file = withOrientation(bytes, orientation, flipY);
  const source = await createImageBitmap(file, {
    imageOrientation: flipY && !orientation ? 'flipY' : undefined,
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  }).catch((cause: unknown) => {
    throw new Error('The browser cannot decode the image: it is truncated or corrupt.', { cause });
  });
  await keepExactTwin(source, bytes, file, flipY);
  return new Texture2D({ name, source, files });
}
