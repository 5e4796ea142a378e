import {
  type AssetInfo,
  AssetNotFoundError,
  createPlaceholderTexture,
  EngineError,
  type Texture,
  type TextureKeyOptions,
} from '@engine/core';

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
  const folders = file.path.split('?')[0].split('/').slice(0, -1);
  const top = file.path.includes('://') ? 3 : 1;
  const roots = folders.map((_, i) => `${folders.slice(0, i + 1).join('/')}/`).slice(top - 1);
  const relative = path.replace(/^\/+/, '');
  for (const root of ['', ...roots.reverse()]) {
    const asset = await unlessMissing(load(root + relative));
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
