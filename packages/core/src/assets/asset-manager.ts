import { AssetLoadError, toLoadError } from '../base/asset-errors.js';
import { InvalidArgumentError } from '../base/errors.js';
import { callListeners } from '../base/guard.js';
import { checkOption } from '../base/options.js';
import type { Material } from '../data/material/material.js';
import type { MaterialDef } from '../data/material/material-def.js';
import type { Texture } from '../data/texture/texture.js';
import type { TextureFormat } from '../driver/formats.js';
import type { Spatial } from '../scene/spatial/spatial.js';
import { fetchParsedDefinition, restoreDefinition } from '../stock/precompiled/definition.js';
import { AssetCache } from './asset-cache.js';
import {
  AssetKey,
  LodModelKey,
  MaterialDefKey,
  MaterialKey,
  ModelKey,
  TextureKey,
  type TextureKeyOptions,
} from './asset-key.js';
import type { AssetInfo, AssetLoader, AssetProcessor } from './asset-loader.js';
import { fileNameOf, normalizePath } from './asset-path.js';
import type { AudioData } from './audio-data.js';
import type { BitmapFont } from './bitmap-font.js';
import { BUILT_IN_LOADERS, fetchJ3mdParser, J3MD_LOADER, prefetchDefinition } from './built-in-loaders.js';
import type { Clues } from './choose-loader.js';
import { decodeText } from './decode-text.js';
import { Load, type LoadOptions } from './load.js';
import { checkReachable, locateAsset } from './locate-asset.js';
import type { AssetLocator } from './locators.js';
import { OpenFile } from './open-file.js';
import { markPassing } from './passing-failures.js';

/** The events of `AssetManager.on`, with their listeners' arguments. */
export interface AssetEvents {
  /** Something was left out or replaced, and the load went on. Without a listener it goes to the console. */
  warning(message: string): void;
  /** An asset was asked for, whether it is in the cache or not. */
  requested(key: AssetKey): void;
  /** A loader has made an asset. */
  loaded(key: AssetKey): void;
  /** A texture or other side file that an asset needs was not found in any of the likely places. */
  dependencyNotFound(path: string, neededBy: AssetKey): void;
}

/** Options for `AssetManager.loadModel`. */
export interface ModelOptions extends LoadOptions {
  /** Gives its meshes levels of detail, which are chosen by their error on screen. It needs `registerLoaders`. */
  readonly lod?: boolean;
}

interface ParseOptions {
  readonly format?: string;
  readonly located?: boolean;
  /** Used in place of the loader that the file would select. */
  readonly standIn?: Pick<AssetLoader, 'load'>;
}

/** Finds files with its locators, turns them into objects with its loaders, and caches those. */
export class AssetManager {
  /** The texture formats that loaders may transcode to. Each engine narrows them to those of its device. */
  deviceFormats: readonly TextureFormat[] | undefined;
  /** Generates the levels of detail for `loadModel`'s option `lod`. `registerLoaders` sets it to `generateLods`. */
  lodGenerator?: (model: Spatial, options: { readonly signal: AbortSignal }) => Promise<void>;
  /** @internal The paths of the definitions that were asked for, or that the files asked for are likely to use. */
  readonly expectedDefinitions = new Set<string>();
  // Not `#private`: a loader's view of the manager inherits these, and differs only in `requester`.
  private readonly locators: AssetLocator[] = [];
  private readonly loaders = new Map<string, AssetLoader>();
  private readonly replacedTexts = new Map<string, string>();
  private readonly cache = new AssetCache();
  private readonly processors = new Set<AssetProcessor>();
  private readonly listeners: { [Name in keyof AssetEvents]: Set<AssetEvents[Name]> } = {
    warning: new Set(),
    requested: new Set(),
    loaded: new Set(),
    dependencyNotFound: new Set(),
  };
  /** Assets that cannot be cloned, and whether a request has taken them. */
  private readonly originals = new WeakMap<object, boolean>();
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

  /** The loader that a path's extension selects. */
  getLoader(path: string): AssetLoader | undefined {
    const parts = fileNameOf(path).toLowerCase().split('.').slice(1);
    return parts.map((_, first) => this.loaders.get(parts.slice(first).join('.'))).find(Boolean);
  }

  /** Processors run in the order of registration, on what is loaded from then on. */
  registerProcessor<T>(processor: AssetProcessor<T>): this {
    this.processors.add(processor);
    return this;
  }

  unregisterProcessor<T>(processor: AssetProcessor<T>): boolean {
    return this.processors.delete(processor);
  }

  /** Returns a function that removes the listener. What a listener throws goes to the console, and fails no load. */
  on<Name extends keyof AssetEvents>(event: Name, listener: AssetEvents[Name]): () => void {
    const listeners =
      this.listeners[checkOption(event, Object.keys(this.listeners) as Name[], 'event', 'AssetManager')];
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Removes the listeners of every event. */
  clearAssetEventListeners(): void {
    for (const listeners of Object.values(this.listeners)) listeners.clear();
  }

  private emit<Name extends keyof AssetEvents>(event: Name, ...values: Parameters<AssetEvents[Name]>): void {
    callListeners(this.listeners[event], values);
  }

  /** Emits a `warning` event, or writes to the console if nothing listens. */
  warn(message: string): void {
    if (this.listeners.warning.size === 0) console.warn(message);
    this.emit('warning', message);
  }

  /** A file's contents, which are the caller's to keep. They are not cached. */
  async loadBytes(path: string, options: LoadOptions = {}): Promise<Uint8Array> {
    const load = new Load(normalizePath(path), this.requester);
    this.admit(load.path, options);
    return load.join(this.locate(load), this.requester, options);
  }

  /** A file's text, decoded from UTF-8, UTF-16 or Latin-1. It is cached. */
  async loadText(path: string, options: LoadOptions = {}): Promise<string> {
    const key = new AssetKey<string>(path, 'text');
    const read = async (load: Load): Promise<string> => decodeText(await this.locate(load));
    this.admit(key.path, options);
    return this.replacedTexts.get(key.path) ?? this.cache.get(key, this.requester, options, read);
  }

  /** Makes `loadText` give this text in place of the file's from now on, even after the cache is cleared. */
  replaceText(path: string, text: string): void {
    this.replacedTexts.set(normalizePath(path), text);
  }

  /**
   * Whether this path loads the engine's stock file, because no locator, cached text or replacement overrides it. The
   * stock file is not fetched.
   */
  async leavesToStock(path: string): Promise<boolean> {
    const key = new AssetKey(path, 'text');
    if (this.replacedTexts.has(key.path) || this.cache.peek(key) !== undefined) return false;
    const answers = await Promise.allSettled(this.locators.map(async (locator) => locator.locate(key.path, {})));
    return !answers.some((answer) => answer.status === 'fulfilled' && answer.value);
  }

  /** A new texture, which shares its image with others of that path. */
  async loadTexture(path: string, options?: TextureKeyOptions & LoadOptions): Promise<Texture> {
    return this.loadAsset(new TextureKey(path, options), options);
  }

  /** A new scene graph, which shares its meshes and textures with others of that path. */
  async loadModel(path: string, options?: ModelOptions): Promise<Spatial> {
    if (options?.lod && !this.lodGenerator) throw new InvalidArgumentError('"lod" needs registerLoaders(assets).');
    return this.loadAsset(new (options?.lod ? LodModelKey : ModelKey)(path), options);
  }

  /** A new material from a file such as a `.j3m`. It shares its textures with others of that path. */
  async loadMaterial(path: string, options?: LoadOptions): Promise<Material> {
    return this.loadAsset(new MaterialKey(path), options);
  }

  /** The definition in a `.j3md` file. All callers get the same object. */
  async loadMaterialDef(path: string, options?: LoadOptions): Promise<MaterialDef> {
    return this.loadAsset(new MaterialDefKey(path), options);
  }

  async loadFont(path: string, options?: LoadOptions): Promise<BitmapFont> {
    return this.loadAsset(new AssetKey(path, 'font'), options);
  }

  async loadAudio(path: string, options?: LoadOptions): Promise<AudioData> {
    return this.loadAsset(new AssetKey(path, 'sound'), options);
  }

  /** Loads the asset that a key names. A path counts as a plain `AssetKey`, so all callers get the same object. */
  async loadAsset<T>(wanted: AssetKey<T> | string, options: LoadOptions = {}): Promise<T> {
    const key = typeof wanted === 'string' ? new AssetKey<T>(wanted) : wanted;
    this.admit(key.path, options);
    this.expect(key, options.format);
    this.emit('requested', key);
    const asset = await this.cache.get(key, this.requester, options, (load) => this.produce(key, load, options.format));
    const taken = this.originals.get(asset as object);
    if (taken === undefined) return key.createClone(asset);
    if (taken) {
      const load = new Load(key.path, this.requester);
      return this.handOut(key, await load.join(this.produce(key, load, options.format), this.requester, options));
    }
    this.originals.set(asset as object, true);
    this.cache.delete(key.path);
    return asset;
  }

  /** Loads bytes as though they were the file that the key names, without the cache. */
  async loadAssetFromBytes<T>(key: AssetKey<T>, bytes: Uint8Array, options: LoadOptions = {}): Promise<T> {
    return this.loadUncached(key, options, () => bytes);
  }

  /** As `loadAssetFromBytes`, for a stream, which is read to its end first. */
  async loadAssetFromStream<T>(
    key: AssetKey<T>,
    stream: ReadableStream<Uint8Array>,
    options: LoadOptions = {},
  ): Promise<T> {
    return this.loadUncached(key, options, async (load) => (await import('./read-stream.js')).readStream(stream, load));
  }

  /** Makes requests for the key get this asset, or clones of it, as though it had been loaded. */
  addToCache<T>(key: AssetKey<T>, asset: T): void {
    this.cache.set(key, asset);
  }

  /** What `loadAsset` would give, if that has finished loading. */
  getFromCache<T>(key: AssetKey<T>): T | undefined {
    const asset = this.cache.peek(key);
    return asset === undefined ? asset : key.createClone(asset);
  }

  /** Makes the next request for a path load it again. What was handed out stays usable. */
  deleteFromCache(path: string): boolean {
    return this.cache.delete(normalizePath(path));
  }

  /** Makes later requests load their files again. What was handed out stays usable. */
  clearCache(): void {
    this.cache.clear();
  }

  /** Throws if the request is aborted, or if the requesting asset is not allowed to load this path. */
  private admit(path: string | undefined, { signal }: LoadOptions): void {
    signal?.throwIfAborted();
    this.requester?.signal.throwIfAborted();
    if (this.requester && path) checkReachable(this.locators, path, this.requester);
  }

  private locate(load: Load): Promise<Uint8Array> {
    return locateAsset(this.locators, load).catch((error: unknown) => {
      if (error instanceof AssetLoadError) markPassing(error);
      throw error;
    });
  }

  /** Prefetches the loader's code and the shaders that a file will need, in parallel with the file. */
  private expect({ path, type }: AssetKey, format: string | undefined): void {
    const loader = this.getLoader(format === undefined ? path : `.${format}`);
    // Most models have textures, so prefetch the image loader too.
    for (const each of [loader, type === 'model' ? this.getLoader('.png') : undefined])
      each?.prefetch?.().catch(() => {});
    for (const definition of type === 'material definition' ? [path] : (loader?.materials ?? [])) {
      if (!this.expectedDefinitions.has(definition)) prefetchDefinition(definition);
      this.expectedDefinitions.add(definition);
    }
  }

  private async produce<T>(key: AssetKey<T>, load: Load, format: string | undefined): Promise<T> {
    if (this.getLoader(key.path) === J3MD_LOADER) {
      // If the pre-parsed definition cannot be fetched, load the file itself, which reports any error.
      const parsed = await fetchParsedDefinition(key.path)?.catch(() => {});
      if (parsed && (await this.leavesToStock(key.path))) {
        const standIn = { load: ({ assets }: AssetInfo): unknown => restoreDefinition(parsed, key.path, assets) };
        return this.parse(key, new Uint8Array(0), load, { standIn });
      }
      // Fetch the parser in parallel with the file. If that fails, the loader reports it.
      fetchJ3mdParser().catch(() => {});
    }
    return this.parse(key, await this.locate(load), load, { format });
  }

  private async loadUncached<T>(
    key: AssetKey<T>,
    options: LoadOptions,
    read: (load: Load) => Uint8Array | Promise<Uint8Array>,
  ): Promise<T> {
    this.admit(undefined, options);
    const load = new Load(key.path);
    const result = Promise.resolve(read(load)).then(
      (bytes) => this.parse(key, bytes, load, { format: options.format, located: false }),
      (error: unknown) => Promise.reject(toLoadError(key.path, error)),
    );
    return this.handOut(key, await load.join(result, this.requester, options));
  }

  /** For an asset that was made for one request. */
  private handOut<T>(key: AssetKey<T>, asset: T): T {
    return this.originals.has(asset as object) ? asset : key.createClone(asset);
  }

  private async parse<T>(
    key: AssetKey<T>,
    bytes: Uint8Array,
    load: Load,
    { format, located = true, standIn }: ParseOptions,
  ): Promise<T> {
    let asset: T;
    try {
      const view: AssetManager = Object.create(this, { requester: { value: load } });
      const loader = await this.loaderFor({ key, format, bytes, response: load.response });
      const onMissing = (path: string): void => this.emit('dependencyNotFound', path, key);
      const file = new OpenFile({ key, bytes, assets: view, located }, load, onMissing);
      asset = key.postProcess((await (standIn ?? loader).load(file)) as T);
      for (const processor of this.processors) {
        if (processor.type && processor.type !== (loader.type ?? key.type)) continue;
        asset = ((await processor.postProcess(asset, key)) ?? asset) as T;
      }
      if (key instanceof LodModelKey) await this.lodGenerator?.(asset as Spatial, { signal: load.signal });
      if (!file.cloneable) this.originals.set(asset as object, false);
    } catch (error) {
      throw toLoadError(key.path, error);
    }
    load.signal.throwIfAborted();
    this.emit('loaded', key);
    return asset;
  }

  private async loaderFor(clues: Clues): Promise<AssetLoader> {
    const { path, type } = clues.key;
    const loader =
      (clues.format === undefined ? this.getLoader(path) : undefined) ??
      (await import('./choose-loader.js')).chooseLoader(this, this.loaders, clues);
    if (type && loader.type && type !== loader.type) {
      throw new AssetLoadError(path, `A ${type} was asked for, but this file holds a ${loader.type}.`);
    }
    return loader;
  }
}
