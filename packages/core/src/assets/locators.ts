import { InvalidArgumentError } from '../base/errors.js';
import { checkOption } from '../base/options.js';
import { encodePath, normalizePath, splitQuery } from './asset-path.js';
import type { LoadOptions } from './load.js';

/** What an `AssetLocator` is given with each request. */
export interface LocateOptions extends LoadOptions {
  /** A locator that fetches passes on the response that holds the file, which tells of redirects and the media type. */
  readonly onResponse?: (response: Response) => void;
}

/** A place that holds assets. Its paths have forward slashes and no escapes, and never lead out of it. */
export interface AssetLocator {
  /** Resolves to nothing if the file is not there, and rejects if that cannot be told or the file cannot be read. */
  locate(path: string, options?: LocateOptions): Promise<Uint8Array | undefined>;
  /** Where it looks for a path, for error messages. */
  describe(path: string): string;
}

/** Options for a `UrlLocator`'s requests to its own origin. They are never sent to another origin. */
export interface UrlLocatorOptions {
  /** As for `fetch`: `include` sends cookies to a server that is not the page's. */
  readonly credentials?: RequestCredentials;
  /** Read at each request, so a token in them can be renewed. */
  readonly headers?: HeadersInit;
  /** Stands in for the global `fetch`. `init` holds the signal and the two options above. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** Fetches assets from below a URL. */
export class UrlLocator implements AssetLocator {
  readonly base: string;
  readonly #access: UrlLocatorOptions;

  /** `base` is a folder, and may be relative to the page. */
  constructor(base: string | URL, options: UrlLocatorOptions = {}) {
    let url: URL;
    try {
      url = new URL(base, pageUrl());
    } catch (cause) {
      throw new InvalidArgumentError(`UrlLocator needs an absolute URL here, but got "${base}".`, { cause });
    }
    if (!url.pathname.endsWith('/')) url.pathname += '/';
    this.base = url.href;
    for (const name of Object.keys(options))
      checkOption(name, ['credentials', 'headers', 'fetch'], 'an option', 'UrlLocator');
    checkOption(options.credentials ?? 'omit', ['omit', 'same-origin', 'include'], 'credentials', 'UrlLocator');
    this.#access = options;
  }

  locate(path: string, options?: LocateOptions): Promise<Uint8Array | undefined> {
    return this.locateUrl(this.describe(path), options);
  }

  /** Fetches an absolute URL: with this locator's credentials if it is on the same origin, and otherwise without. */
  locateUrl(url: string, options?: LocateOptions): Promise<Uint8Array | undefined> {
    // Not by `origin`, which is "null" for every address of an app's own scheme.
    const [own, other] = [new URL(this.base), new URL(url)];
    return fetchAsset(url, options, own.protocol === other.protocol && own.host === other.host ? this.#access : {});
  }

  describe(path: string): string {
    return new URL(`./${encodePath(path)}`, this.base).href;
  }
}

/** The contents of a file in a `MemoryLocator`. */
export type MemoryFile = string | ArrayBuffer | ArrayBufferView | Blob;

/** Holds assets by path. Letter case matters only between paths that differ in nothing else. */
export class MemoryLocator implements AssetLocator {
  readonly #files = new Map<string, MemoryFile>();
  readonly #byLowerCase = new Map<string, MemoryFile>();

  constructor(files: Readonly<Record<string, MemoryFile>> = {}) {
    for (const [path, file] of Object.entries(files)) this.set(path, file);
  }

  /** Adds or replaces a file. What an asset manager has already loaded stays in its cache. */
  set(path: string, file: MemoryFile): this {
    const isBytes = ArrayBuffer.isView(file) || file instanceof ArrayBuffer || file instanceof Blob;
    if (typeof file !== 'string' && !isBytes) {
      throw new InvalidArgumentError(`MemoryLocator: "${path}" must be a string, bytes or a Blob.`);
    }
    this.#files.set(keyOf(path), file);
    this.#byLowerCase.set(keyOf(path).toLowerCase(), file);
    return this;
  }

  async locate(path: string): Promise<Uint8Array | undefined> {
    const file = this.#files.get(keyOf(path)) ?? this.#byLowerCase.get(keyOf(path).toLowerCase());
    if (file === undefined) return undefined;
    if (typeof file === 'string') return new TextEncoder().encode(file);
    if (file instanceof Blob) return new Uint8Array(await file.arrayBuffer());
    // A copy, because what is loaded may keep the bytes and change them.
    if (file instanceof ArrayBuffer) return new Uint8Array(file).slice();
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength).slice();
  }

  describe(): string {
    return `memory (${this.#files.size} ${this.#files.size === 1 ? 'file' : 'files'})`;
  }
}

function keyOf(path: string): string {
  return splitQuery(normalizePath(path))[0].replace(/^\//, '').normalize();
}

export function pageUrl(): string | undefined {
  return globalThis.document?.baseURI ?? globalThis.location?.href;
}

/**
 * The code that reads the response is fetched in parallel with the request, so a page with only stock assets lacks it.
 */
export async function fetchAsset(
  url: string,
  options: LocateOptions = {},
  { fetch = globalThis.fetch, credentials, headers }: UrlLocatorOptions = {},
): Promise<Uint8Array | undefined> {
  const request = (async (): Promise<Response> => fetch(url, { signal: options.signal, credentials, headers }))();
  request.catch(() => {});
  return (await import('./download.js')).download(url, request, options);
}
