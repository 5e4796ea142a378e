import { onAbort } from '../base/abort.js';
import { callListeners } from '../base/guard.js';
import { mayPass } from './passing-failures.js';
import type { Detour, Redirect } from './redirect.js';

/** In bytes, over a file and all that it needs. `total` grows as those are found, and as they arrive without a size. */
export interface LoadProgress {
  readonly loaded: number;
  readonly total: number;
}

/** Options that every load of an `AssetManager` takes. */
export interface LoadOptions {
  /** Rejects the request with the signal's reason. The load itself stops once nobody waits for it. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: LoadProgress) => void;
  /** Picks the loader whatever the path says: an extension such as `glb`, or a media type. */
  readonly format?: string;
}

const NOTHING: LoadProgress = { loaded: 0, total: 0 };

/** One load of one file, which any number of requests wait for. */
export class Load {
  readonly path: string;
  /** Where else to look, because the file that names this one was redirected. */
  readonly detour: Detour | undefined;
  /** Set if the file came from a server, or from a `blob:` or `data:` address. */
  response: Response | undefined;
  /** Set if the file was not where its path says. */
  redirect: Redirect | undefined;
  /** Whether a file that it needs failed temporarily. The result must then not be cached. */
  incomplete = false;
  readonly #controller = new AbortController();
  readonly signal: AbortSignal = this.#controller.signal;
  /** The unfinished loads that this one awaits. */
  readonly #awaited = new Set<Load>();
  /** The progress of this file, and of each file that it has asked for, directly or not. */
  readonly #parts = new Map<Load, LoadProgress>();
  #sum = NOTHING;
  readonly #watchers = new Set<(progress: LoadProgress, part: Load) => void>();

  /** `waiter` is the load that needs this file, if any. */
  constructor(path: string, waiter?: Load) {
    this.path = path;
    this.detour = waiter?.redirect?.detours.get(path);
  }

  readonly onProgress = (progress: LoadProgress, part: Load = this): void => {
    const before = this.#parts.get(part) ?? NOTHING;
    this.#sum = {
      loaded: this.#sum.loaded + progress.loaded - before.loaded,
      total: this.#sum.total + progress.total - before.total,
    };
    this.#parts.set(part, progress);
    for (const watch of this.#watchers) watch(progress, part);
  };

  /** Waits for the result on behalf of one request. `waiter` is the load that made it, if any. */
  async join<T>(result: Promise<T>, waiter: Load | undefined, { signal, onProgress }: LoadOptions): Promise<T> {
    const report = (): void => {
      const sum = { ...this.#sum };
      if (onProgress) queueMicrotask(() => callListeners([onProgress], [sum]));
    };
    const watch = (progress: LoadProgress, part: Load): void => {
      waiter?.onProgress(progress, part);
      report();
    };
    let unfollow: (() => void)[] = [];
    if (waiter) this.#parts.forEach(waiter.onProgress);
    if (this.#parts.size > 0) report();
    this.#watchers.add(watch);
    if (waiter) waiter.#awaited.add(this);
    try {
      return await new Promise((resolve, reject) => {
        const leave = (reason: unknown): void => {
          reject(reason);
          this.#watchers.delete(watch);
          if (this.#watchers.size === 0) this.#controller.abort();
        };
        unfollow = [onAbort(signal, leave), onAbort(waiter?.signal, leave)];
        result.then(resolve, reject);
      });
    } catch (error) {
      if (waiter && (signal?.aborted || mayPass(error))) waiter.incomplete = true;
      throw error;
    } finally {
      if (waiter && this.incomplete) waiter.incomplete = true;
      for (const stop of unfollow) stop();
      this.#watchers.delete(watch);
      if (waiter) waiter.#awaited.delete(this);
    }
  }

  /** The paths along which this load awaits another, both ends included. */
  routeTo(other: Load, seen = new Set<Load>()): string[] | undefined {
    if (this === other) return [this.path];
    seen.add(this);
    for (const next of this.#awaited) {
      const route = seen.has(next) ? undefined : next.routeTo(other, seen);
      if (route) return [this.path, ...route];
    }
    return undefined;
  }
}
