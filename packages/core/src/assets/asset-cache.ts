import { AssetLoadError } from '../base/asset-errors.js';
import type { AssetKey } from './asset-key.js';
import { Load, type LoadOptions } from './load.js';

interface Entry {
  readonly load: Load;
  readonly result: Promise<unknown>;
  /** Set once the load has finished. */
  asset?: unknown;
}

/** One path can stand for several files: each of two redirected models has its own `wood.png`. */
function idOf({ path, type, variant }: AssetKey, format?: string, waiter?: Load): string {
  return JSON.stringify([type, variant, format, waiter?.redirect?.detours.get(path)?.url]);
}

/**
 * Caches loads, finished or not, so that concurrent requests share one. It keeps no failures, and no asset that lacks a
 * part because of a temporary failure.
 */
export class AssetCache {
  /** By path, and then by id. */
  readonly #entries = new Map<string, Map<string, Entry>>();

  /** `waiter` is the load that needs this asset, if any. */
  async get<T>(
    key: AssetKey<T>,
    waiter: Load | undefined,
    options: LoadOptions,
    produce: (load: Load) => Promise<T>,
  ): Promise<T> {
    const id = idOf(key, options.format, waiter);
    const { load, result } = this.#find(key, id) ?? this.#start(id, new Load(key.path, waiter), produce);
    const cycle = waiter && load.routeTo(waiter);
    if (cycle) throw new AssetLoadError(waiter.path, `The files need each other: ${[...cycle, key.path].join(' → ')}.`);
    return load.join(result as Promise<T>, waiter, options);
  }

  peek<T>(key: AssetKey<T>): T | undefined {
    return this.#find(key)?.asset as T | undefined;
  }

  set<T>(key: AssetKey<T>, asset: T): void {
    this.#store(idOf(key), { load: new Load(key.path), result: Promise.resolve(asset), asset });
  }

  /** Forgets every variant of a path. */
  delete(path: string): boolean {
    return this.#entries.delete(path);
  }

  clear(): void {
    this.#entries.clear();
  }

  #find(key: AssetKey, id = idOf(key)): Entry | undefined {
    const entry = this.#entries.get(key.path)?.get(id);
    return entry?.asset === undefined || key.isUsable(entry.asset) ? entry : undefined;
  }

  #start(id: string, load: Load, produce: (load: Load) => Promise<unknown>): Entry {
    const entry: Entry = { load, result: produce(load) };
    const forget = (): void => {
      const variants = this.#entries.get(load.path);
      if (variants?.get(id) !== entry || entry.asset !== undefined) return;
      variants.delete(id);
      if (variants.size === 0) this.#entries.delete(load.path);
    };
    load.signal.addEventListener('abort', forget);
    entry.result.then((asset) => {
      if (load.incomplete) forget();
      else entry.asset = asset;
    }, forget);
    return this.#store(id, entry);
  }

  #store(id: string, entry: Entry): Entry {
    const { path } = entry.load;
    this.#entries.set(path, (this.#entries.get(path) ?? new Map<string, Entry>()).set(id, entry));
    return entry;
  }
}
