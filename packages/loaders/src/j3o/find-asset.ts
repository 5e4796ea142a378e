import {
  type AssetInfo,
  AssetNotFoundError,
  createPlaceholderTexture,
  EngineError,
  type Texture,
  type TextureKeyOptions,
} from '@engine/core';
import { foldersOf } from '../shared/paths.js';

/** Undefined if the file is missing. */
export async function unlessMissing<T>(load: Promise<T>): Promise<T | undefined> {
  try {
    return await load;
  } catch (error) {
    if (error instanceof AssetNotFoundError) return undefined;
    throw error;
  }
}

/** Paths in these files start at the asset root, which may be any folder above the file if a whole project was opened. */
async function fromAnyRoot<T>(
  file: AssetInfo,
  path: string,
  load: (path: string) => Promise<T>,
): Promise<T | undefined> {
  // The first two of a URL's are its scheme and the gap between the slashes.
  const roots = foldersOf(file.path).slice(file.path.includes('://') ? 2 : 0);
  const relative = path.replace(/^\/+/, '');
  for (let up = -1; up < roots.length; up++) {
    const asset = await unlessMissing(load(up < 0 ? relative : file.resolve(`./${'../'.repeat(up)}${relative}`)));
    if (asset) return asset;
  }
  return undefined;
}

export async function findAsset<T>(file: AssetInfo, path: string, load: (path: string) => Promise<T>): Promise<T> {
  try {
    return (await fromAnyRoot(file, path, load)) ?? (await file.find(path, load));
  } catch (error) {
    // By the path that the file gives, not by the first guess. One that was refused says why.
    throw error instanceof AssetNotFoundError && error.searched.length > 0
      ? new AssetNotFoundError(path, error.searched)
      : error;
  }
}

/** If it is missing or unreadable, there is a warning and a placeholder. */
export async function findTexture(file: AssetInfo, path: string, options: TextureKeyOptions): Promise<Texture> {
  try {
    return await findAsset(file, path, (each) => file.assets.loadTexture(each, options));
  } catch (error) {
    warnOfFault(file, 'a placeholder stands in for a texture', error);
    return createPlaceholderTexture();
  }
}

/** For a companion that the file can do without. Any other error, such as an abort, is thrown again. */
export function warnOfFault(file: Pick<AssetInfo, 'warn'>, outcome: string, error: unknown): undefined {
  if (!(error instanceof EngineError)) throw error;
  file.warn(`${outcome}. ${error.message}`);
}
