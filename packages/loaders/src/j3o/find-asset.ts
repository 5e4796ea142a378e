import { type AssetInfo, AssetNotFoundError, EngineError, type Texture, type TextureKeyOptions } from '@engine/core';

/** Undefined if the file is missing. */
export async function unlessMissing<T>(load: Promise<T>): Promise<T | undefined> {
  try {
    return await load;
  } catch (error) {
    if (error instanceof AssetNotFoundError) return undefined;
    throw error;
  }
}

/** Paths in these files start at the asset root. */
export function findAsset<T>(file: AssetInfo, path: string, load: (path: string) => Promise<T>): Promise<T> {
  return file.find(path, load, { fromRoot: true });
}

/** If it is missing or unreadable, there is a warning and a placeholder. */
export function findTexture(file: AssetInfo, path: string, options: TextureKeyOptions): Promise<Texture> {
  return file.loadTexture(path, { ...options, fromRoot: true });
}

/** For a companion that the file can do without. Any other error, such as an abort, is thrown again. */
export function warnOfFault(file: Pick<AssetInfo, 'warn'>, outcome: string, error: unknown): undefined {
  if (!(error instanceof EngineError)) throw error;
  file.warn(`${outcome}. ${error.message}`);
}
