import { isUrl, normalizePath, resolvePath } from './asset-path.js';
import type { Load } from './load.js';
import { isBelow, locatorAbove, placeAt } from './locate-asset.js';
import type { AssetLocator, UrlLocator } from './locators.js';

/** Where a redirected file's reference leads. */
export interface Detour {
  readonly url: string;
  readonly place: AssetLocator;
  readonly from: Redirect;
}

/**
 * A file that was not where its path says. What it names is looked for beside its new address, and then beside the old
 * one, for some servers redirect each file to a signed address of its own. Paths stay as the application knows them.
 */
export class Redirect {
  /** By the path that `resolve` gave. */
  readonly detours: Map<string, Detour> = new Map();
  /** The locator that was first asked. */
  readonly locator: AssetLocator & Partial<UrlLocator>;
  readonly #load: Load;
  readonly #url: string;
  readonly #locators: readonly AssetLocator[];
  /** Whether references must keep to a locator's root, and not only to an origin. */
  readonly #confined: boolean;
  /** The redirected file that led to this one. */
  readonly #parent: Redirect | undefined;

  /** `place` is what gave the file. */
  constructor(load: Load, place: AssetLocator, locators: readonly AssetLocator[]) {
    const { path, response, detour } = load;
    const before = place === detour?.place ? detour.from : undefined;
    this.locator = before?.locator ?? locatorAbove(locators, path) ?? place;
    this.#load = load;
    this.#url = response?.redirected ? response.url : place.describe(path);
    this.#locators = locators;
    this.#confined = before ? before.#confined : locators.includes(place);
    this.#parent = detour?.from;
  }

  /** The path of a reference. It notes where a request for that path should go. */
  resolve(reference: string): string {
    let path = resolvePath(this.#load.path, reference);
    const url = resolvePath(this.#url, reference);
    const startsAtLocator = normalizePath(reference).startsWith('/') && !isUrl(this.#load.path);
    if (startsAtLocator || this.#isAwaited(path) || !this.#mayReach(path, url)) return path;
    // At the top of an origin, `../a` and `a` are one path, though they differ beside the new address.
    if ((this.detours.get(path)?.url ?? url) !== url) path = url;
    const place = placeAt(url, locatorAbove(this.#locators, url) ?? this.locator);
    this.detours.set(path, { url, place, from: this });
    return path;
  }

  /** A file that names itself gets no detour, or a server that never gives the same address twice would hide the cycle. */
  #isAwaited(path: string): boolean {
    return path === this.#load.path || (this.#parent ? this.#parent.#isAwaited(path) : false);
  }

  #mayReach(path: string, url: string): boolean {
    if (!isBelow(url, new URL('/', this.#url).href)) return false;
    if (!this.#confined || locatorAbove(this.#locators, url)) return true;
    // A file that was sent out of its locator's root may climb as far as it could have inside.
    if (locatorAbove([this.locator], this.#url)) return false;
    return isBelow(url, new URL('.', this.#url).href) || !(isUrl(path) || /^\/?\.\.\//.test(path));
  }
}
