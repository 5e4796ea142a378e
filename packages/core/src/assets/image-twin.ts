import { exactTwins } from '../data/texture/image-source.js';

const PNG_COLOR_TYPE_AT = 25;
/** Colour types above this one have a palette or an alpha channel. */
const PNG_RGB = 2;

/**
 * WebKit always premultiplies bitmaps, which loses the colour where alpha is 0, as in a terrain's weight map. It keeps
 * an image element's texels exact, so a PNG, WebP or AVIF that may have alpha is uploaded from one of those.
 */
export async function keepExactTwin(bitmap: ImageBitmap, bytes: Uint8Array, file: Blob, flipY: boolean): Promise<void> {
  const mayHaveAlpha =
    bytes[0] === 0x89 ? bytes[PNG_COLOR_TYPE_AT] > PNG_RGB : [0, 'R'.charCodeAt(0)].includes(bytes[0]);
  if (!mayHaveAlpha || typeof Image === 'undefined' || !navigator.vendor.startsWith('Apple')) return;
  const element = new Image();
  element.src = URL.createObjectURL(file);
  try {
    await element.decode();
    exactTwins.set(bitmap, { element, flipY });
  } catch {
    // A Content-Security-Policy may forbid blob: images. The bitmap is then the best there is.
  } finally {
    URL.revokeObjectURL(element.src);
  }
}
