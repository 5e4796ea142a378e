import { Texture2D } from '../data/texture/texture.js';
import { TextureKey } from './asset-key.js';
import type { AssetInfo } from './asset-loader.js';
import { exifRanges, isTruncated, readImageHeader } from './image-header.js';

/** No device is known to take more, and a header that claims more must not make the decoder allocate it. */
const MAX_SIDE = 16384;

/** Decodes with the browser's decoder. Where there is none, as in Node, the texture has its size but is blank. */
export async function loadImage({ bytes, key, path: name }: AssetInfo): Promise<Texture2D> {
  const { width, height } = readImageHeader(bytes);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new Error(`The image is ${width}×${height}, but each side must be from 1 to ${MAX_SIDE}.`);
  }
  const flipY = !(key instanceof TextureKey) || key.flipY;
  const files = [{ blob: new Blob([bytes as BlobPart]), flipY }];
  if (typeof createImageBitmap === 'undefined') {
    if (isTruncated(bytes)) throw new Error('The image is truncated.');
    return new Texture2D({ name, width, height, files, minFilter: 'Trilinear' });
  }

  // Texture coordinates refer to the stored rows, so a camera's note to rotate the picture is cut out.
  const cuts = [0, ...exifRanges(bytes).flat(), bytes.length];
  const parts: BlobPart[] = [];
  for (let i = 0; i < cuts.length; i += 2) parts.push(bytes.subarray(cuts[i], cuts[i + 1]) as BlobPart);
  const source = await createImageBitmap(new Blob(parts), {
    imageOrientation: flipY ? 'flipY' : undefined,
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  }).catch((cause: unknown) => {
    throw new Error('The browser cannot decode the image: it is truncated or corrupt.', { cause });
  });
  return new Texture2D({ name, source, files });
}
