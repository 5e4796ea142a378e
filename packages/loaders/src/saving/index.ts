import { AssetKey, type AssetManager, InvalidArgumentError, type LoadOptions } from '@engine/core';
import { j3oLoader } from '../j3o/index.js';
import type { SaveOptions } from './options.js';

/** Saves scenes, and all else that can be saved, as `.j3o` files. Its code is fetched on first use. */
export class BinaryExporter {
  readonly #options: SaveOptions;

  constructor(options: SaveOptions = {}) {
    this.#options = { ...options };
  }

  /** Saves an object and all that it refers to. Leave them unchanged until this resolves. */
  async save(root: unknown): Promise<Uint8Array<ArrayBuffer>> {
    return (await import('./save.js')).save(root, this.#options);
  }
}

/** Reads bytes that are in no locator, such as a saved game from a database. */
export class BinaryImporter {
  readonly #assets: AssetManager;

  /** `assets` finds the material definitions and linked textures, and gets the warnings. */
  constructor(assets: AssetManager) {
    if (typeof assets?.loadAssetFromBytes !== 'function') {
      throw new InvalidArgumentError('A BinaryImporter needs an AssetManager, such as engine.assets.');
    }
    this.#assets = assets;
    if (!assets.getLoader('.j3o')) assets.registerLoader(j3oLoader, 'j3o');
  }

  /** `T` is what you know the file to hold. It is not checked. */
  async load<T = unknown>(bytes: Uint8Array | ArrayBuffer, options?: LoadOptions): Promise<T> {
    const view = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
    if (!(view instanceof Uint8Array)) throw new InvalidArgumentError('load takes a Uint8Array or an ArrayBuffer.');
    return this.#assets.loadAssetFromBytes(new AssetKey<T>('saved.j3o'), view, options);
  }
}
