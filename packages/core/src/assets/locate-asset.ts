import { AssetNotFoundError, toLoadError } from '../base/asset-errors.js';
import { encodePath, isOpaque, isUrl, toLiteralPath } from './asset-path.js';
import type { Load } from './load.js';
import { type AssetLocator, fetchAsset, type LocateOptions, pageUrl, type UrlLocator } from './locators.js';

export async function readStock(path: string): Promise<string | undefined> {
  const name = path.replace(/^\//, '');
  return name.startsWith('Common/') ? (await import('../stock/stock-assets.js')).readStockAsset(name) : undefined;
}

const STOCK: AssetLocator = {
  async locate(path: string): Promise<Uint8Array | undefined> {
    const text = await readStock(path);
    return text === undefined ? undefined : new TextEncoder().encode(text);
  },
  describe: (): string => "the engine's stock assets",
};

/** Like a link, this may climb above the page's folder, but it cannot leave the page's origin. */
const PAGE: AssetLocator = {
  locate: (path: string, options?: LocateOptions): Promise<Uint8Array | undefined> =>
    fetchAsset(PAGE.describe(path), options),
  describe: (path: string): string => new URL(encodePath(path), pageUrl()).href,
};

/** One URL as a place to look, with the credentials of `owner` if that is a `UrlLocator` of the same origin. */
export function placeAt(url: string, owner: Partial<UrlLocator> | undefined): AssetLocator {
  return {
    locate: (_path: string, options?: LocateOptions): Promise<Uint8Array | undefined> =>
      owner?.locateUrl?.(url, options) ?? fetchAsset(url, options),
    describe: (): string => url,
  };
}

/** The innermost `UrlLocator` above a URL. It is known by its `base`, so that pages which make none lack the class. */
export function locatorAbove(locators: readonly AssetLocator[], url: string): UrlLocator | undefined {
  const above = (locators as UrlLocator[]).filter(({ base }) => isBelow(url, `${base}`));
  return above.sort((a, b) => b.base.length - a.base.length)[0];
}

export function isBelow(url: string, folder: string): boolean {
  // Some servers decode an escaped slash, and would then follow the `..` before it.
  return isUrl(folder) && url.startsWith(folder) && !/^[^?]*%(2f|5c)/i.test(url.slice(folder.length));
}

/** Reads a file from the first place that has it. Its path is in normal form. */
export async function locateAsset(locators: readonly AssetLocator[], load: Load): Promise<Uint8Array> {
  const { path, signal, onProgress, detour } = load;
  let places = [...locators, STOCK];
  let literal = toLiteralPath(path);
  if (isUrl(path)) {
    places = path === detour?.url ? [] : [placeAt(path, locatorAbove(locators, path))];
  } else if (locators.length === 0 && pageUrl()) {
    places = [STOCK, PAGE];
  } else {
    literal = literal.replace(/^\//, '');
    if (/^\.\.($|[/?])/.test(literal)) places = [];
  }
  // It stands in for the locator that was redirected, so those before that one still come first.
  if (detour) places.splice(Math.max(places.indexOf(detour.from.locator), 0), 0, detour.place);
  if (places.length === 0) {
    throw new AssetNotFoundError(path, [], "A path cannot lead out of its locator's root; register one higher up");
  }

  const failures: unknown[] = [];
  for (const place of places) {
    try {
      let response: Response | undefined;
      const onResponse = (answer: Response): void => {
        response = answer;
      };
      const bytes = await place.locate(literal, { signal, onProgress, onResponse });
      signal.throwIfAborted();
      if (!bytes) continue;
      load.response = response;
      if (response?.redirected || place === detour?.place) {
        load.redirect = new (await import('./redirect.js')).Redirect(load, place, locators);
      }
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

/** Throws unless a URL inside an asset is on that asset's origin, or below a registered `UrlLocator`. */
export function checkReachable(locators: readonly AssetLocator[], path: string, namedIn: Load): void {
  if (!isUrl(path) || isOpaque(path) || namedIn.redirect?.detours.has(path)) return;
  const page = locators.length === 0 ? pageUrl() : undefined;
  const home = isUrl(namedIn.path) ? namedIn.path : page;
  const { origin } = new URL(path);
  if (home && origin !== 'null' && origin === new URL(home).origin) return;
  if (locatorAbove(locators, path)) return;
  throw new AssetNotFoundError(path, [], 'An asset cannot reach this URL unless you register a UrlLocator above it');
}
