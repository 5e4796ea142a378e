import { AssetLoadError, AssetNotFoundError } from '../base/asset-errors.js';
import { InvalidArgumentError } from '../base/errors.js';
import type { Texture } from '../data/texture/texture.js';
import { createPlaceholderTexture } from '../stock/placeholder-texture.js';
import type { TextureKeyOptions } from './asset-key.js';
import type { AssetInfo, FindOptions } from './asset-loader.js';
import type { AssetManager } from './asset-manager.js';
import { isOpaque, isUrl, normalizePath, splitQuery } from './asset-path.js';

// The one rule by which every format finds its side files. docs/assets.md states it, under "Paths".

/** Where a file may be whose path was written on another machine, the likeliest place first. */
function guessesFor(path: string): string[] {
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
    guess.slice(0, guess.lastIndexOf('/') + 1) + guess.slice(guess.lastIndexOf('/') + 1).toLowerCase(),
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

function foldersOf(path: string): string[] {
  return isOpaque(path) ? [] : splitQuery(path)[0].split('/').slice(0, -1);
}

/** Turns a path relative to a side file into one relative to the main file, since only that follows redirects. */
function rebase(path: string, companion: string, file: string): string {
  if (isUrl(path) || path.startsWith('/') || isOpaque(companion)) return path;
  const [from, to] = [file, companion].map(foldersOf);
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  // The first three segments of a URL are its origin.
  const startsElsewhere = isUrl(companion) ? common < 3 : companion.startsWith('/') && common === 0;
  const folders = startsElsewhere ? to : [...from.slice(common).map(() => '..'), ...to.slice(common)];
  return [...folders, path].join('/');
}

/** The locators' root, and then each folder above the file, which is the root if a whole project was opened. */
function* placesUnderRoots(file: AssetInfo, path: string): Generator<string> {
  const relative = path.replace(/^\//, '') || path;
  if (/^[a-z]:/i.test(path)) return;
  yield relative;
  if (isUrl(path)) return;
  // The first two segments of a URL are its scheme and the gap between the slashes.
  const { length } = foldersOf(file.path).slice(isUrl(file.path) ? 2 : 0);
  for (let up = 0; up < length; up++) yield file.resolve(`./${'../'.repeat(up)}${relative}`);
}

function* placesFor(file: AssetInfo, reference: string, { namedIn, fromRoot }: FindOptions): Generator<string> {
  const path = normalizePath(reference);
  if (fromRoot) yield* placesUnderRoots(file, path);
  const guesses = guessesFor(path);
  for (const guess of namedIn ? guesses : []) yield file.resolve(rebase(guess, namedIn as string, file.path));
  for (const guess of guesses) yield file.resolve(guess);
}

export async function findCompanion<T>(
  file: AssetInfo,
  reference: string,
  load: (path: string) => Promise<T>,
  onMissing: (path: string) => void,
  options: FindOptions = {},
): Promise<T> {
  const tried = new Set<string>();
  const searched: string[] = [];
  let first: AssetNotFoundError | undefined;
  for (const path of placesFor(file, reference, options)) {
    if (tried.has(path)) continue;
    tried.add(path);
    try {
      return await load(path);
    } catch (error) {
      if (!(error instanceof AssetNotFoundError) || options.guessed) throw error;
      first ??= error;
      searched.push(...error.searched);
    }
  }
  const { path } = first as AssetNotFoundError;
  onMissing(path);
  // A path that was refused has been looked for nowhere, and its own error says why.
  throw first?.searched.length ? new AssetNotFoundError(path, [...new Set(searched)]) : first;
}

export async function findTexture(
  file: AssetInfo,
  reference: string,
  options?: TextureKeyOptions & FindOptions,
): Promise<Texture> {
  try {
    return await file.find(reference, (path) => file.assets.loadTexture(path, options), options);
  } catch (error) {
    const isFilesFault = [AssetNotFoundError, AssetLoadError, InvalidArgumentError].some(
      (Kind) => error instanceof Kind,
    );
    if (!isFilesFault) throw error;
    file.warn(`a placeholder stands in for a texture. ${(error as Error).message}`);
    return createPlaceholderTexture();
  }
}

/** The file's asset manager, for a parser that asks it for textures by paths from the asset root. */
export function findingTextures(file: AssetInfo): AssetManager {
  const loadTexture = (reference: string, options?: TextureKeyOptions): Promise<Texture> =>
    file.find(reference, (path) => file.assets.loadTexture(path, options), { fromRoot: true });
  return Object.create(file.assets, { loadTexture: { value: loadTexture } });
}
