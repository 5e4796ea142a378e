import type { AssetManager, LoadOptions, LoadProgress } from '@engine/core';

export type Load<T> = (assets: AssetManager, options: LoadOptions) => Promise<T>;

const stores = /* @__PURE__ */ new WeakMap<AssetManager, AssetStore>();

/** The loads of one asset manager. Suspense needs the same promise in each render, even one that has failed. */
export class AssetStore {
  /** The progress of the loads since the store was last idle. It starts at 0, and is 1 only when none is running. */
  progress = 1;
  readonly #assets: AssetManager;
  /** By path, and then by what is made of it. */
  readonly #promises = new Map<string, Map<string, Promise<unknown>>>();
  readonly #listeners = new Set<() => void>();
  #batch: LoadProgress[] = [];
  #running = 0;

  private constructor(assets: AssetManager) {
    this.#assets = assets;
  }

  static of(assets: AssetManager): AssetStore {
    const store = stores.get(assets) ?? new AssetStore(assets);
    stores.set(assets, store);
    return store;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  get<T>(path: string, variant: string, load: Load<T>): Promise<T> {
    const variants = this.#promises.get(path) ?? new Map<string, Promise<unknown>>();
    const promise = variants.get(variant) ?? this.#start(load);
    this.#promises.set(path, variants.set(variant, promise));
    return promise as Promise<T>;
  }

  forget(path: string): void {
    this.#promises.delete(path);
  }

  async #start<T>(load: Load<T>): Promise<T> {
    if (this.#running++ === 0) {
      this.#batch = [];
      this.progress = 0;
    }
    const bytes = { loaded: 0, total: 0 };
    this.#batch.push(bytes);
    this.#measure();
    try {
      return await load(this.#assets, { onProgress: (now) => Object.assign(bytes, now) && this.#measure() });
    } finally {
      this.#running--;
      this.#measure();
    }
  }

  #measure(): void {
    const [loaded, total] = (['loaded', 'total'] as const).map((key) =>
      this.#batch.reduce((sum, each) => sum + each[key], 0),
    );
    // Decoding follows the last byte, and the total grows as side files are found.
    this.progress = this.#running === 0 ? 1 : Math.max(this.progress, Math.min(loaded / total || 0, 0.99));
    // A load starts during a render, when no other component may be updated.
    queueMicrotask(() => {
      for (const listener of [...this.#listeners]) listener();
    });
  }
}
