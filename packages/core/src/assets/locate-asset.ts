import { AssetNotFoundError, toLoadError } from '../base/asset-errors.js';
import { encodePath, isUrl, toLiteralPath } from './asset-path.js';
import type { Load, LoadOptions } from './load.js';
import { type AssetLocator, fetchAsset, pageUrl, type UrlLocator } from './locators.js';

const STOCK: AssetLocator = {
  async locate(path: string): Promise<Uint8Array | undefined> {
    const name = path.replace(/^\//, '');
    const text = name.startsWith('Common/')
      ? await (await import('../stock/stock-assets.js')).readStockAsset(name)
      : undefined;
    return text === undefined ? undefined : new TextEncoder().encode(text);
  },
  describe: (): string => "the engine's stock assets",
};

/** Like a link, this may climb above the page's folder, but it cannot leave the page's origin. */
const PAGE: AssetLocator = {
  locate: (path: string, options?: LoadOptions): Promise<Uint8Array | undefined> =>
    fetchAsset(PAGE.describe(path), options),
  describe: (path: string): string => new URL(encodePath(path), pageUrl()).href,
};

const ABSOLUTE: AssetLocator = { locate: fetchAsset, describe: (url: string): string => url };

/** Reads a file from the first place that has it. Its path is in normal form. */
export async function locateAsset(
  locators: readonly AssetLocator[],
  { path, signal, onProgress }: Load,
): Promise<Uint8Array> {
  let places = [...locators, STOCK];
  let literal = toLiteralPath(path);
  if (isUrl(path)) {
    places = [ABSOLUTE];
    literal = path;
  } else if (locators.length === 0 && pageUrl()) {
    places = [STOCK, PAGE];
  } else {
    literal = literal.replace(/^\//, '');
    if (/^\.\.($|[/?])/.test(literal)) {
      throw new AssetNotFoundError(path, [], "A path cannot lead out of its locator's root; register one higher up");
    }
  }

  const failures: unknown[] = [];
  for (const place of places) {
    try {
      const bytes = await place.locate(literal, { signal, onProgress });
      signal.throwIfAborted();
      if (!bytes) continue;
      onProgress({ loaded: bytes.length, total: bytes.length });
      return bytes;
    } catch (error) {
      signal.throwIfAborted();
      failures.push(error);
    }
  }
  // What a server sent in the file's place does not count.
  onProgress({ loaded: 0, total: 0 });
  if (failures.length > 0) throw toLoadError(path, failures[0]);
  const searched = places.map((place) => place.describe(literal));
  throw new AssetNotFoundError(path, searched);
}

/** A URL inside an asset must be on the origin that the asset came from, or below a registered `UrlLocator`. */
export function checkReachable(locators: readonly AssetLocator[], path: string, namedIn: string): void {
  if (!isUrl(path) || path.startsWith('data:')) return;
  const page = locators.length === 0 ? pageUrl() : undefined;
  const home = isUrl(namedIn) ? namedIn : page;
  const { origin } = new URL(path);
  if (home && origin !== 'null' && origin === new URL(home).origin) return;
  // A UrlLocator is known by its `base`, so that pages which make none need not download the class.
  // Some servers decode an escaped slash, and would then follow the `..` before it.
  const below = ({ base }: Partial<UrlLocator>): boolean =>
    isUrl(`${base}`) && path.startsWith(`${base}`) && !/%2f|%5c/i.test(path);
  if (locators.some(below)) return;
  throw new AssetNotFoundError(path, [], 'An asset cannot reach this URL unless you register a UrlLocator above it');
}
