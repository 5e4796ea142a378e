import {
  type AssetInfo,
  AssetLoadError,
  createPlaceholderTexture,
  type Texture,
  TextureKey,
  type TextureKeyOptions,
} from '@engine/core';
import { startsWith } from './binary-reader.js';

/** Signatures of image formats. The PNG loader handles all the browser's formats, and TGA has no signature. */
const MARKS = {
  png: ['\x89PNG', '\xff\xd8', 'GIF8', 'RIFF', 'BM'],
  dds: ['DDS '],
  ktx2: ['\xabKTX 20'],
  hdr: ['#?'],
  pfm: ['PF', 'Pf'],
};

/** Decodes an image that a model holds in itself. If it is unreadable, there is a warning and a placeholder. */
export async function loadEmbeddedTexture(
  file: AssetInfo,
  name: string,
  bytes: Uint8Array,
  options?: TextureKeyOptions,
): Promise<Texture> {
  try {
    return await decodeEmbeddedTexture(file, name, bytes, options);
  } catch (error) {
    if (!(error instanceof AssetLoadError)) throw error;
    file.warn(`a placeholder stands in for a texture. ${name}: ${error.reason}`);
    return createPlaceholderTexture();
  }
}

/** Like `loadEmbeddedTexture`, but an unreadable image is an `AssetLoadError`. */
export async function decodeEmbeddedTexture(
  file: AssetInfo,
  name: string,
  bytes: Uint8Array,
  options?: TextureKeyOptions,
): Promise<Texture> {
  const marked = Object.entries(MARKS).find(([, marks]) => marks.some((mark) => startsWith(bytes, mark)))?.[0];
  const plainName = name.replace(/^.*[/\\]/, '').replace(/[?:]/g, '_');
  const extension = marked ?? (file.assets.getLoader(plainName)?.type === 'texture' ? undefined : 'png');
  const key = new TextureKey(extension ? `${plainName}.${extension}` : plainName, options);
  return file.assets.loadAssetFromBytes(key, bytes);
}
