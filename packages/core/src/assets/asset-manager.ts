import { InvalidArgumentError } from '../errors.js';
import type { Material } from '../material/material.js';
import type { MaterialDef } from '../material/material-def.js';
import type { Spatial } from '../scene/spatial.js';
import type { Texture } from '../texture/texture.js';
import { AssetCache, Load } from './asset-cache.js';
import { AssetLoadError, toLoadError } from './asset-errors.js';
import { AssetKey, MaterialDefKey, MaterialKey, ModelKey, TextureKey, type TextureKeyOptions } from './asset-key.js';
import { AssetInfo, type AssetLoader } from './asset-loader.js';
import { fileNameOf, normalizePath } from './asset-path.js';
import { BUILT_IN_LOADERS } from './built-in-loaders.js';
import { decodeText } from './decode-text.js';
import { checkReachable, locateAsset } from './locate-asset.js';
import type { AssetLocator } from './locators.js';

export interface AssetEvents {
  /** Something was left out or replaced, and the load went on. Without a listener it goes to the console. */
  warning(message: string): void;
}

/** Finds files with its locators, turns them into objects with its loaders, and caches those. */
export class AssetManager {
  /** @internal By path: what live reloading has put in place of a file's text. */
  readonly editedTexts = new Map<string, string>();
  // Not `#private`: a loader's view of the manager inherits these, and differs only in `requester`.
  private readonly locators: AssetLocator[] = [];
  private readonly loaders = new Map<string, AssetLoader>();
  private readonly cache = new AssetCache();
  private readonly warningListeners = new Set<AssetEvents['warning']>();
  private readonly requester: Load | undefined;

  constructor() {
    for (const loader of BUILT_IN_LOADERS) this.registerLoader(loader);
  }

  /** Locators are asked in the order of registration. With none, paths are relative to the page. */
  registerLocator(locator: AssetLocator): this {
    if (typeof locator?.locate !== 'function' || typeof locator.describe !== 'function') {
      throw new InvalidArgumentError("registerLocator needs a locator, such as new UrlLocator('assets/').");
    }
    if (!this.locators.includes(locator)) this.locators.push(locator);
    return this;
  }

  unregisterLocator(locator: AssetLocator): boolean {
    const index = this.locators.indexOf(locator);
    if (index >= 0) this.locators.splice(index, 1);
    return index >= 0;
  }

  /** Registers a loader for its own extensions, or for those given, in place of any earlier one. */
  registerLoader(loader: AssetLoader, ...extensions: string[]): this {
    if (typeof loader?.load !== 'function' || !Array.isArray(loader.extensions)) {
      throw new InvalidArgumentError('registerLoader needs an object with `extensions` and `load`.');
    }
    for (const extension of extensions.length > 0 ? extensions : loader.extensions) {
      this.loaders.set(extension.toLowerCase().replace(/^\./, ''), loader);
    }
    return this;
  }

  unregisterLoader(loader: AssetLoader): boolean {
    const { size } = this.loaders;
    for (const [extension, registered] of this.loaders) {
      if (registered === loader) this.loaders.delete(extension);
    }
    return this.loaders.size < size;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof AssetEvents>(event: Name, listener: AssetEvents[Name]): () => void {
    if (event !== 'warning') throw new InvalidArgumentError(`AssetManager has no event "${event}". Use "warning".`);
    this.warningListeners.add(listener);
    return () => this.warningListeners.delete(listener);
  }

  warn(message: string): void {
    if (this.warningListeners.size === 0) console.warn(message);
    for (const listener of this.warningListeners) listener(message);
  }

  /** A file's contents, which are the caller's to keep. They are not cached. */
  async loadBytes(path: string): Promise<Uint8Array> {
    return locateAsset(this.locators, this.reachable(normalizePath(path)));
  }

  async loadText(path: string): Promise<string> {
    const key = new AssetKey<string>(path, 'text');
    const edited = this.editedTexts.get(this.reachable(key.path));
    if (edited !== undefined) return edited;
    return this.cache.get(key, undefined, async () => decodeText(await locateAsset(this.locators, key.path)));
  }

  /** A new texture, which shares its image with others of that path. */
  async loadTexture(path: string, options?: TextureKeyOptions): Promise<Texture> {
    return this.loadAsset(new TextureKey(path, options));
  }

  /** A new scene graph, which shares its meshes and textures with others of that path. */
  async loadModel(path: string): Promise<Spatial> {
    return this.loadAsset(new ModelKey(path));
  }

  async loadMaterial(path: string): Promise<Material> {
    return this.loadAsset(new MaterialKey(path));
  }

  async loadMaterialDef(path: string): Promise<MaterialDef> {
    return this.loadAsset(new MaterialDefKey(path));
  }

  async loadAsset<T>(key: AssetKey<T>): Promise<T> {
    const path = this.reachable(key.path);
    const asset = await this.cache.get(key, this.requester, async (load) =>
      this.parse(key, await locateAsset(this.locators, path), load),
    );
    return key.createClone(asset);
  }

  /** Loads bytes as though they were the file that the key names, without the cache. */
  async loadAssetFromBytes<T>(key: AssetKey<T>, bytes: Uint8Array): Promise<T> {
    const load = new Load(key.path);
    this.requester?.awaited.add(load);
    try {
      return key.createClone(await this.parse(key, bytes, load));
    } finally {
      this.requester?.awaited.delete(load);
    }
  }

  /** Makes the next request for a path load it again. What was handed out stays usable. */
  deleteFromCache(path: string): boolean {
    return this.cache.delete(normalizePath(path));
  }

  clearCache(): void {
    this.cache.clear();
  }

  private reachable(path: string): string {
    if (this.requester) checkReachable(this.locators, path, this.requester.path);
    return path;
  }

  private async parse<T>(key: AssetKey<T>, bytes: Uint8Array, load: Load): Promise<T> {
    try {
      const view: AssetManager = Object.create(this, { requester: { value: load } });
      return key.postProcess((await this.loaderFor(key).load(new AssetInfo(key, bytes, view))) as T);
    } catch (error) {
      throw toLoadError(key.path, error);
    }
  }

  private loaderFor({ path, type }: AssetKey): AssetLoader {
    const parts = fileNameOf(path).toLowerCase().split('.').slice(1);
    const named = parts.map((_, first) => this.loaders.get(parts.slice(first).join('.'))).find(Boolean);
    // Images are told apart by content, so one whose name says nothing, such as a blob URL, loads too.
    const loader = named ?? (type === 'texture' && parts.length === 0 ? this.loaders.get('png') : undefined);
    if (!loader) {
      const known = [...this.loaders.keys()].join(', ');
      const remedy = 'Call registerLoaders(assets) from @engine/loaders, or registerLoader with your own';
      throw new AssetLoadError(path, `No loader is registered for this extension, only for ${known}. ${remedy}.`);
    }
    if (type && loader.type && type !== loader.type) {
      throw new AssetLoadError(path, `A ${type} was asked for, but this file holds a ${loader.type}.`);
    }
    return loader;
  }
}
