import type { Texture } from '../data/texture/texture.js';
import type { AssetKey, TextureKeyOptions } from './asset-key.js';
import type { AssetManager } from './asset-manager.js';
import { resolvePath } from './asset-path.js';
import { decodeText } from './decode-text.js';

/** Turns a file into an object. To keep a format's code out of a page until it is needed, `import()` it in `load`. */
export interface AssetLoader<T = unknown> {
  /** Without the first dot, as in `glb` or `mesh.xml`. The longest that fits wins. */
  readonly extensions: readonly string[];
  /** What it makes: `model`, `texture`, `material`, `material definition`, or a name of your own. */
  readonly type?: string;
  /** Whatever it throws becomes an `AssetLoadError` that names the file. */
  load(file: AssetInfo): T | Promise<T>;
}

/** Changes assets once, after they are loaded and before they are cached. */
export interface AssetProcessor<T = unknown> {
  /** Only for what loaders of this type make, such as `model`. Without one, for everything. */
  readonly type?: string;
  postProcess(asset: T, key: AssetKey): T | Promise<T>;
}

/** The file that a loader is given. */
export class AssetInfo {
  readonly key: AssetKey;
  /** The loader may keep them. */
  readonly bytes: Uint8Array;
  /** Loads what the file refers to. It refuses cycles, and URLs that the application has not allowed. */
  readonly assets: AssetManager;
  /** Aborts when nobody waits for the file any longer. What is loaded through `assets` stops by itself. */
  readonly signal: AbortSignal;
  /** Whether a locator has it. If not, it was given as bytes or a stream, and its path is only a name. */
  readonly located: boolean;
  /** Set it to false if a clone of the asset would lack something. Each request then gets a load of its own. */
  cloneable = true;

  /** @internal */
  constructor(key: AssetKey, bytes: Uint8Array, assets: AssetManager, signal: AbortSignal, located: boolean) {
    this.key = key;
    this.bytes = bytes;
    this.assets = assets;
    this.signal = signal;
    this.located = located;
  }

  get path(): string {
    return this.key.path;
  }

  text(): string {
    return decodeText(this.bytes);
  }

  /** The path of a file that this one names relative to itself. */
  resolve(reference: string): string {
    return resolvePath(this.path, reference);
  }

  warn(message: string): void {
    this.assets.warn(`${this.path}: ${message}`);
  }

  /**
   * Loads a file that this one names, such as a library of materials. Such paths are often stale or absolute, so
   * `load` is called with each likely place until it no longer rejects with an `AssetNotFoundError`.
   */
  async find<T>(reference: string, load: (path: string) => Promise<T>): Promise<T> {
    return (await import('./find-companion.js')).findCompanion(this, reference, load);
  }

  /** Loads a texture with `find`. If it is missing or unreadable, there is a warning and the result is a placeholder. */
  async loadTexture(reference: string, options?: TextureKeyOptions): Promise<Texture> {
    return (await import('./find-companion.js')).findTexture(this, reference, options);
  }
}
