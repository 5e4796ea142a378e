import { AssetLoadError } from './asset-errors.js';
import type { AssetKey } from './asset-key.js';

/** One load of one file. */
export class Load {
  readonly path: string;
  /** The unfinished loads that this one awaits. */
  readonly awaited = new Set<Load>();

  constructor(path: string) {
    this.path = path;
  }

  /** The paths along which this load awaits another, both ends included. */
  routeTo(other: Load, seen = new Set<Load>()): string[] | undefined {
    if (this === other) return [this.path];
    seen.add(this);
    for (const next of this.awaited) {
      const route = seen.has(next) ? undefined : next.routeTo(other, seen);
      if (route) return [this.path, ...route];
    }
    return undefined;
  }
}

interface Entry {
  readonly load: Load;
  readonly asset: Promise<unknown>;
}

/** Holds finished and unfinished loads alike, so that requests at the same time share one. It keeps no failures. */
export class AssetCache {
  readonly #entries = new Map<string, Entry>();

  /** `waiter` is the load that needs this asset, if any. */
  async get<T>(key: AssetKey<T>, waiter: Load | undefined, produce: (load: Load) => Promise<T>): Promise<T> {
    const id = JSON.stringify([key.path, key.type, key.variant]);
    const known = this.#entries.get(id);
    const cycle = waiter && known?.load.routeTo(waiter);
    if (cycle) throw new AssetLoadError(waiter.path, `The files need each other: ${[...cycle, key.path].join(' → ')}.`);

    const load = known?.load ?? new Load(key.path);
    const entry = known ?? { load, asset: produce(load) };
    this.#entries.set(id, entry);
    waiter?.awaited.add(load);
    try {
      const asset = (await entry.asset) as T;
      if (!known || key.isUsable(asset)) return asset;
    } catch (error) {
      this.#forget(id, entry);
      throw error;
    } finally {
      waiter?.awaited.delete(load);
    }
    this.#forget(id, entry);
    return this.get(key, waiter, produce);
  }

  /** Forgets every variant of a path. */
  delete(path: string): boolean {
    const { size } = this.#entries;
    for (const [id, { load }] of this.#entries) {
      if (load.path === path) this.#entries.delete(id);
    }
    return this.#entries.size < size;
  }

  clear(): void {
    this.#entries.clear();
  }

  #forget(id: string, entry: Entry): void {
    if (this.#entries.get(id) === entry) this.#entries.delete(id);
  }
}
