import type { AssetInfo, AssetLoader, Texture } from '@engine/core';
import type { StoredImage } from './stored-image.js';

type ImageReader = (file: AssetInfo) => StoredImage | Promise<StoredImage>;

async function loadWith(reader: Promise<ImageReader>, file: AssetInfo): Promise<Texture> {
  const [read, { toTexture }] = await Promise.all([reader, import('./stored-image.js')]);
  return toTexture(file, await read(file));
}

/** Truevision TGA. */
export const tgaLoader: AssetLoader<Texture> = {
  extensions: ['tga'],
  type: 'texture',
  // biome-ignore lint/suspicious/noControlCharactersInRegex: TGA has no mark, but few kinds and depths are valid.
  signature: /^.(\0[\x02\x03\x0a\x0b]|\x01[\x01\x09]).{13}[\x08\x0f\x10\x18\x20]/s,
  mediaTypes: ['image/x-tga', 'image/x-targa', 'image/tga'],
  load: (file: AssetInfo): Promise<Texture> =>
    loadWith(
      import('./tga.js').then(({ readTga }) => readTga),
      file,
    ),
};

/** DirectDraw Surface. */
export const ddsLoader: AssetLoader<Texture> = {
  extensions: ['dds'],
  type: 'texture',
  signature: /^DDS /,
  mediaTypes: ['image/vnd-ms.dds', 'image/vnd.ms-dds'],
  load: (file: AssetInfo): Promise<Texture> =>
    loadWith(
      import('./dds.js').then(({ readDds }) => readDds),
      file,
    ),
};

/** Portable Float Map. */
export const pfmLoader: AssetLoader<Texture> = {
  extensions: ['pfm'],
  type: 'texture',
  signature: /^P[Ff]\s/,
  load: (file: AssetInfo): Promise<Texture> =>
    loadWith(
      import('./pfm.js').then(({ readPfm }) => readPfm),
      file,
    ),
};

/** Radiance RGBE. */
export const hdrLoader: AssetLoader<Texture> = {
  extensions: ['hdr'],
  type: 'texture',
  signature: /^#\?/,
  mediaTypes: ['image/vnd.radiance'],
  load: (file: AssetInfo): Promise<Texture> =>
    loadWith(
      import('./hdr.js').then(({ readHdr }) => readHdr),
      file,
    ),
};

/** KTX 2, with or without Basis Universal. */
export const ktx2Loader: AssetLoader<Texture> = {
  extensions: ['ktx2'],
  type: 'texture',
  signature: /^\xabKTX 20/,
  mediaTypes: ['image/ktx2'],
  load: (file: AssetInfo): Promise<Texture> =>
    loadWith(
      import('./ktx2.js').then(({ readKtx2 }) => readKtx2),
      file,
    ),
};
