import { parseMaterialDef } from '../material/j3md.js';
import type { AssetInfo, AssetLoader } from './asset-loader.js';

export const BUILT_IN_LOADERS: readonly AssetLoader[] = [
  {
    extensions: ['png', 'jpg', 'jpeg', 'webp', 'gif', 'bmp'],
    type: 'texture',
    load: async (file: AssetInfo): Promise<unknown> => (await import('./image-loader.js')).loadImage(file),
  },
  {
    extensions: ['j3md'],
    type: 'material definition',
    async load(file: AssetInfo): Promise<unknown> {
      const def = await parseMaterialDef(file.text(), file.path, file.assets);
      return Object.assign(def, { text: file.located ? undefined : file.text() });
    },
  },
  {
    extensions: ['j3m'],
    type: 'material',
    load: async (file: AssetInfo): Promise<unknown> =>
      (await import('../material/j3m.js')).parseMaterial(file.text(), file.path, file.assets),
  },
];
