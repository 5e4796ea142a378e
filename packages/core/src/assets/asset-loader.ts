import type { Texture } from '../texture/texture.js';
import { Texture2D } from '../texture/texture.js';
import { AssetLoadError, AssetNotFoundError } from './asset-errors.js';
import type { AssetKey, TextureKeyOptions } from './asset-key.js';
import type { AssetManager } from './asset-manager.js';
import { fileNameOf, resolvePath } from './asset-path.js';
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

/** The file that a loader is given. */
export class AssetInfo {
  readonly key: AssetKey;
  /** The loader may keep them. */
  readonly bytes: Uint8Array;
  /** Loads what the file refers to. It refuses cycles, and URLs that the application has not allowed. */
  readonly assets: AssetManager;

  /** @internal */
  constructor(key: AssetKey, bytes: Uint8Array, assets: AssetManager) {
    this.key = key;
    this.bytes = bytes;
    this.assets = assets;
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
   * Loads a texture that this file names relative to itself. One that is not there is looked for beside this file.
   * If it is missing or unreadable, there is a warning and the result is a placeholder.
   */
  async loadTexture(reference: string, options?: TextureKeyOptions): Promise<Texture> {
    const path = this.resolve(reference);
    const beside = this.resolve(fileNameOf(path) || reference);
    try {
      return await this.assets.loadTexture(path, options).catch((error: unknown) => {
        if (!(error instanceof AssetNotFoundError) || beside === path) throw error;
        return this.assets.loadTexture(beside, options).catch(() => Promise.reject(error));
      });
    } catch (error) {
      if (!(error instanceof AssetNotFoundError || error instanceof AssetLoadError)) throw error;
      this.warn(`a placeholder stands in for a texture. ${error.message}`);
      return createPlaceholderTexture();
    }
  }
}

/** A magenta and black check that stands in for a missing image. */
export function createPlaceholderTexture(): Texture {
  const data = new Uint8Array(8 * 8 * 4);
  for (let i = 0; i < 64; i++) data.set((i + (i >> 3)) % 2 ? [0, 0, 0, 255] : [255, 0, 255, 255], i * 4);
  return new Texture2D({ name: 'placeholder', width: 8, height: 8, data, magFilter: 'Nearest', wrap: 'Repeat' });
}
