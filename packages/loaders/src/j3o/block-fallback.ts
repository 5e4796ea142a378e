import type { TextureFormat, TextureImageOptions } from '@engine/core';

export type Fallback = TextureImageOptions['fallback'];

/** What lets a device that lacks a block-compressed format show an image of it. */
export async function loadFallback(format: string | undefined): Promise<Fallback> {
  if (!format?.startsWith('bc')) return undefined;
  const [{ decodedFormatOf }, { decodeImage }] = await Promise.all([
    import('../images/blocks/decode-blocks.js'),
    import('../images/stored-image.js'),
  ]);
  return decodedFormatOf(format as TextureFormat) && decodeImage;
}
