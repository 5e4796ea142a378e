import { isApplicationPrecompiled } from '../stock/precompiled/catalog.js';
import { fetchParsedDefinition } from '../stock/precompiled/definition.js';
import type { AssetInfo, AssetLoader } from './asset-loader.js';
import { readStock } from './locate-asset.js';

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

/** Prefetches the code that loading a definition needs. A failure is reported by the load itself. */
export function prefetchDefinition(path: string): void {
  const parsed = fetchParsedDefinition(path);
  parsed?.catch(() => {});
  if (parsed || isApplicationPrecompiled()) return;
  fetchJ3mdParser().catch(() => {});
  readStock(path).catch(() => {});
}

export const BUILT_IN_LOADERS: readonly AssetLoader[] = [
  {
    extensions: ['png', 'jpg', 'jpeg', 'webp', 'avif', 'gif', 'bmp'],
    type: 'texture',
    signature: IMAGE_SIGNATURE,
    prefetch: (): Promise<unknown> => import('./image-loader.js'),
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
