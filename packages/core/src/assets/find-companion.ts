import { AssetLoadError, AssetNotFoundError } from '../base/asset-errors.js';
import { InvalidArgumentError } from '../base/errors.js';
import type { Texture } from '../data/texture/texture.js';
import { createPlaceholderTexture } from '../stock/placeholder-texture.js';
import type { TextureKeyOptions } from './asset-key.js';
import type { AssetInfo } from './asset-loader.js';
import { isOpaque, isUrl, normalizePath } from './asset-path.js';

/** Where a file may be whose path was written on another machine, the likeliest place first. */
function guessesFor(reference: string): string[] {
  const path = normalizePath(reference);
  if (isOpaque(path)) return [path];
  const absolute = isUrl(path) || /^(\/|[a-z]:)/i.test(path);
  const segments = path.split('?')[0].split('/');
  const name = segments.at(-1) || path;
  const folders = segments.slice(0, -1).filter((folder) => !/^\.\.$|^$|:$/.test(folder));
  const tails = [2, 1, 0].map((count) => [...folders.slice(Math.max(folders.length - count, 0)), name].join('/'));
  const near = absolute ? tails[2] : path;
  // Locators that can list their files ignore case. For a server, these are the spellings that tools tend to change.
  const respelt = [near, name].flatMap((guess) => [
    guess.replace(/\.\w+$/, (extension) => extension.toLowerCase()),
    guess.replace(/[^/]+$/, (last) => last.toLowerCase()),
    guess.toLowerCase(),
  ]);
  const fromRoot = absolute || path.startsWith('..') ? [] : [`/${path}`];
  // Some servers answer a drive letter with an error, which would end the search.
  return [
    ...(/^[a-z]:/i.test(path) ? [] : [path]),
    ...tails,
    ...fromRoot,
    `textures/${name}`,
    `../textures/${name}`,
    ...respelt,
  ];
}

export async function findCompanion<T>(
  file: AssetInfo,
  reference: string,
  load: (path: string) => Promise<T>,
  onMissing: (path: string) => void,
): Promise<T> {
  const paths = new Set(guessesFor(reference).map((guess) => file.resolve(guess)));
  const searched: string[] = [];
  let first: AssetNotFoundError | undefined;
  for (const path of paths) {
    try {
      return await load(path);
    } catch (error) {
      if (!(error instanceof AssetNotFoundError)) throw error;
      first ??= error;
      searched.push(...error.searched);
    }
  }
  const { path } = first as AssetNotFoundError;
  onMissing(path);
  // A path that was refused has been looked for nowhere, and its own error says why.
  throw first?.searched.length ? new AssetNotFoundError(path, [...new Set(searched)]) : first;
}

export async function findTexture(file: AssetInfo, reference: string, options?: TextureKeyOptions): Promise<Texture> {
  try {
    return await file.find(reference, (path) => file.assets.loadTexture(path, options));
  } catch (error) {
    const isFilesFault = [AssetNotFoundError, AssetLoadError, InvalidArgumentError].some(
      (Kind) => error instanceof Kind,
    );
    if (!isFilesFault) throw error;
    file.warn(`a placeholder stands in for a texture. ${(error as Error).message}`);
    return createPlaceholderTexture();
  }
}
