import type { AssetManager } from '../../assets/asset-manager.js';
import { EngineError } from '../../base/errors.js';
import type { Driver } from '../../driver/driver.js';
import { PREBUILT_PATH } from '../../stock/prebuilt/definition.js';

export type Compiler = typeof import('../compiler/index.js');

/** Fetches the shader compiler and the driver's emitter, together. */
export class CompilerLoader {
  /** Set before any variant that is not prebuilt exists. */
  code!: Compiler;
  /** Why the last fetch failed, until the next one starts. */
  error: EngineError | undefined;
  readonly #driver: Driver;
  #request: Promise<Compiler> | undefined;

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  /** After a failure, the next call tries again. */
  load(): Promise<Compiler> {
    this.#request ??= this.#fetch();
    return this.#request;
  }

  /** Has the compiler travel beside the first definition that is sure to need it. Returns a function that stops this. */
  prefetchFor(assets: AssetManager): () => void {
    // An asset manager may outlive the engine, and must not keep its device alive.
    const loader = new WeakRef(this);
    return assets.on('requested', ({ type, path }) => {
      if (type === 'material definition' && path !== PREBUILT_PATH)
        loader
          .deref()
          ?.load()
          .catch(() => {});
    });
  }

  async #fetch(): Promise<Compiler> {
    this.error = undefined;
    try {
      [this.code] = await Promise.all([import('../compiler/index.js'), this.#driver.loadEmitter()]);
      return this.code;
    } catch (cause) {
      this.#request = undefined;
      this.error = new EngineError(`The shader compiler could not be fetched: ${cause}. Reload the page.`, { cause });
      throw this.error;
    }
  }
}
