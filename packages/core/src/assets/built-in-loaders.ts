import { prebuiltDefinition } from '../stock/prebuilt/definition.js';
import type { AssetInfo, AssetLoader } from './asset-loader.js';

export const IMAGE_SIGNATURE: RegExp = /^(\x89PNG|\xff\xd8|RIFF.{4}WEBPVP8|GIF8|BM|.{4}ftyp(.{4}){0,12}?avi[fs])/s;

export const fetchJ3mdParser = (): Promise<typeof import('../material-files/j3md.js')> =>
  import('../material-files/j3md.js');

export const J3MD_LOADER: AssetLoader = {
  extensions: ['j3md'],
  type: 'material definition',
  signature: /^[ \t]*MaterialDef\s/m,
  async load(file: AssetInfo): Promise<unknown> {
    const def = await (await fetchJ3mdParser()).parseMaterialDef(file.text(), file.path, file.assets);
    return Object.assign(def, { text: file.located ? undefined : file.text() });
  },
};

/** Stands in for `J3MD_LOADER` on the one stock file that is parsed ahead of time. */
export const PREBUILT_LOADER: AssetLoader = {
  extensions: [],
  load: (file: AssetInfo): unknown => prebuiltDefinition(file.assets),
};

export const BUILT_IN_LOADERS: readonly AssetLoader[] = [
  {
    extensions: ['png', 'jpg', 'jpeg', 'webp', 'avif', 'gif', 'bmp'],
    type: 'texture',
    signature: IMAGE_SIGNATURE,
    load: async (file: AssetInfo): Promise<unknown> => (await import('./image-loader.js')).loadImage(file),
  },
  J3MD_LOADER,
  {
    extensions: ['j3m'],
    type: 'material',
    signature: /^[ \t]*Material .*:.*\.j3md/m,
    async load(file: AssetInfo): Promise<unknown> {
      const [j3m, finder] = await Promise.all([import('../material-files/j3m.js'), import('./find-companion.js')]);
      return j3m.parseMaterial(file.text(), file.path, finder.findingTextures(file));
    },
  },
];
