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
  load: (file: AssetInfo): Promise<Texture> =>
    loadWith(
      import('./ktx2.js').then(({ readKtx2 }) => readKtx2),
      file,
    ),
};
