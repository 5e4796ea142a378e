import type { Texture } from '../data/texture/texture.js';
import type { AssetKey, TextureKeyOptions } from './asset-key.js';
import type { AssetManager } from './asset-manager.js';

/** Turns a file into an object. To keep a format's code out of a page until it is needed, `import()` it in `load`. */
export interface AssetLoader<T = unknown> {
  /** The file extensions that it loads, without the first dot, as in `glb` or `mesh.xml`. The longest match wins. */
  readonly extensions: readonly string[];
  /** What it makes: `model`, `texture`, `material`, `material definition`, or a name of your own. */
  readonly type?: string;
  /**
   * Recognises the format by content when the file's name does not tell. It is tested on the first 64 kB, as bytes and
   * as text.
   */
  readonly signature?: RegExp;
  /** What servers and blobs call the format, such as `model/gltf-binary`. */
  readonly mediaTypes?: readonly string[];
  /**
   * The paths of the material definitions that its files usually use. Their shaders are fetched in parallel with the
   * file.
   */
  readonly materials?: readonly string[];
  /** Called as the download of a file begins, to `import()` what `load` will need. A rejection is ignored. */
  prefetch?(): Promise<unknown>;
  /** Whatever it throws becomes an `AssetLoadError` that names the file. */
  load(file: AssetInfo): T | Promise<T>;
}

/** Changes assets once, after they are loaded and before they are cached. */
export interface AssetProcessor<T = unknown> {
  /** Only for what loaders of this type make, such as `model`. Without one, for everything. */
  readonly type?: string;
  postProcess(asset: T, key: AssetKey): T | Promise<T>;
}

/** Tells `AssetInfo.find` where a relative path starts. */
export interface FindOptions {
  /** The path of the side file that holds the reference, such as a material library, if it is not the main file. */
  readonly namedIn?: string;
  /** The path starts at an asset root, as in jME's files. That may be any folder above the file. */
  readonly fromRoot?: boolean;
  /** The name is only a guess, so it is tried in one place, and its absence is no missing dependency. */
  readonly guessed?: boolean;
}

/** The file that a loader is given. */
export interface AssetInfo {
  readonly key: AssetKey;
  /** The file's contents. The loader may keep them. */
  readonly bytes: Uint8Array;
  /** Loads what the file refers to. It refuses cycles, and URLs that the application has not allowed. */
  readonly assets: AssetManager;
  /** Aborts when nobody waits for the file any longer. What is loaded through `assets` stops by itself. */
  readonly signal: AbortSignal;
  /** Whether the file came from a locator. If not, it was given as bytes or a stream, and its path is only a name. */
  readonly located: boolean;
  /** Set it to false if a clone of the asset would lack something. Each request then gets a load of its own. */
  cloneable: boolean;
  readonly path: string;
  /** The file's contents, decoded as text. */
  text(): string;
  /** The path of a file that this one names relative to itself. Through `assets`, it follows this file's redirects. */
  resolve(reference: string): string;
  /** Reports that something was left out or replaced, without failing the load. */
  warn(message: string): void;
  /**
   * Loads a file that this one names, such as a library of materials. Such paths are often stale or absolute, so
   * `load` is called with each likely place until it no longer rejects with an `AssetNotFoundError`.
   */
  find<T>(reference: string, load: (path: string) => Promise<T>, options?: FindOptions): Promise<T>;
  /** Loads a texture with `find`. If it is missing or unreadable, there is a warning and the result is a placeholder. */
  loadTexture(reference: string, options?: TextureKeyOptions & FindOptions): Promise<Texture>;
}
