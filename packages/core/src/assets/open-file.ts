import { briefPath } from '../base/asset-errors.js';
import type { Texture } from '../data/texture/texture.js';
import type { AssetKey, TextureKeyOptions } from './asset-key.js';
import type { AssetInfo, FindOptions } from './asset-loader.js';
import type { AssetManager } from './asset-manager.js';
import { resolvePath } from './asset-path.js';
import { decodeText } from './decode-text.js';
import type { Load } from './load.js';

type Parts = Pick<AssetInfo, 'key' | 'bytes' | 'assets' | 'located'>;

/** The `AssetInfo` that an asset manager hands to a loader. */
export class OpenFile implements AssetInfo {
  readonly key: AssetKey;
  readonly bytes: Uint8Array;
  readonly assets: AssetManager;
  readonly signal: AbortSignal;
  readonly located: boolean;
  cloneable = true;
  private readonly load: Load;
  private readonly onMissing: (path: string) => void;

  /** `onMissing` is called for each side file that `find` cannot find. */
  constructor({ key, bytes, assets, located }: Parts, load: Load, onMissing: (path: string) => void) {
    this.key = key;
    this.bytes = bytes;
    this.assets = assets;
    this.signal = load.signal;
    this.load = load;
    this.located = located;
    this.onMissing = onMissing;
  }

  get path(): string {
    return briefPath(this.key.path);
  }

  text(): string {
    return decodeText(this.bytes);
  }

  resolve(reference: string): string {
    return this.load.redirect?.resolve(reference) ?? resolvePath(this.path, reference);
  }

  warn(message: string): void {
    this.assets.warn(`${this.path}: ${message}`);
  }

  async find<T>(reference: string, load: (path: string) => Promise<T>, options?: FindOptions): Promise<T> {
    return (await import('./find-companion.js')).findCompanion(this, reference, load, this.onMissing, options);
  }

  async loadTexture(reference: string, options?: TextureKeyOptions & FindOptions): Promise<Texture> {
    return (await import('./find-companion.js')).findTexture(this, reference, options);
  }
}
