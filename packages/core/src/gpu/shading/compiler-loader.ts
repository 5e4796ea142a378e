import type { AssetManager } from '../../assets/asset-manager.js';
import { EngineError } from '../../base/errors.js';
import type { Driver, ShaderLanguage } from '../../driver/driver.js';
import { isApplicationPrecompiled, precompiledFor } from '../../stock/precompiled/catalog.js';
import { CompilerWorker } from '../compiler/compiler-worker.js';
import type { Compiled, CompileJob } from '../compiler/job.js';
import type { OpenPrecompiled } from '../precompiled/precompiled-technique.js';

export type Compiler = typeof import('../compiler/index.js');

/**
 * Prefetches the programs that the requested files will need, before there is a device. The device's loader reports any
 * failure later.
 */
export function prefetchPrograms(assets: AssetManager, language: ShaderLanguage | undefined): void {
  if (language) new CompilerLoader({ language, loadEmitter: async () => {} }).prefetch(assets);
}

type Target = Pick<Driver, 'language' | 'loadEmitter'>;

/** Fetches what gives a device its programs: those that were compiled ahead of time, or the compiler. */
export class CompilerLoader {
  /** Set before any variant that is not precompiled exists. */
  code: Compiler | undefined;
  /** Set before any variant that is not built in exists. */
  support!: typeof import('../compiler/program-support.js');
  /** Why the last fetch failed, until the next one starts. */
  error: EngineError | undefined;
  readonly #driver: Target;
  readonly #worker: CompilerWorker | undefined;
  #request: Promise<Compiler> | undefined;
  #localRequest: Promise<void> | undefined;
  /** The compiler on this thread, which is fetched only where no worker can run. */
  #compileHere: ((job: CompileJob) => Compiled) | undefined;
  readonly #expected = new Set<string>();

  constructor(driver: Target) {
    this.#driver = driver;
    this.#worker = driver.language && CompilerWorker.for(driver.language);
  }

  /** After a failure, the next call tries again. */
  load(): Promise<Compiler> {
    this.#request ??= this.#fetch();
    return this.#request;
  }

  /** Call `load` first. */
  compile(job: CompileJob): Compiled | Promise<Compiled> {
    if (this.#compileHere) return this.#compileHere(job);
    return (this.code as Compiler)
      .compileInWorker(this.#worker as CompilerWorker, job)
      .then((compiled) => compiled ?? this.#loadHere().then(() => this.compile(job)));
  }

  /** Undefined if nothing was compiled ahead of time for the definition with this path or name. */
  async loadPrecompiled(label: string): Promise<OpenPrecompiled | undefined> {
    const entries = precompiledFor(label);
    if (entries.length === 0) return undefined;
    const { language } = this.#driver;
    const languages = language ? [language] : (['glsl', 'wgsl'] as const);
    const [{ PrecompiledTechnique }, candidates] = await Promise.all([
      import('../precompiled/precompiled-technique.js'),
      Promise.all(entries.map((entry) => Promise.all(languages.map(async (each) => (await entry[each]()).default)))),
      isApplicationPrecompiled() && this.#loadSupport(),
    ]);
    return (def, technique, assets) => PrecompiledTechnique.open(candidates, def, technique, assets);
  }

  /**
   * Prefetches programs, or the compiler, in parallel with the files that will need them. Returns a function that stops
   * this.
   */
  prefetchFor(assets: AssetManager): () => void {
    this.prefetch(assets);
    // An asset manager may outlive the engine, and must not keep its device alive.
    const weak = new WeakRef(this);
    return assets.on('requested', () => weak.deref()?.prefetch(assets));
  }

  prefetch(assets: AssetManager): void {
    const { expectedDefinitions } = assets;
    if (expectedDefinitions.size === this.#expected.size) return;
    for (const path of expectedDefinitions) {
      if (this.#expected.has(path)) continue;
      this.#expected.add(path);
      const needsCompiler = !isApplicationPrecompiled() && precompiledFor(path).length === 0;
      (needsCompiler ? this.load() : this.loadPrecompiled(path)).catch(() => {});
    }
  }

  async #fetch(): Promise<Compiler> {
    this.error = undefined;
    try {
      const compiler = this.#worker?.start() || this.#loadHere();
      [this.code] = await Promise.all([import('../compiler/index.js'), this.#loadSupport(), compiler]);
      return this.code;
    } catch (cause) {
      throw this.#fail(cause);
    }
  }

  async #loadSupport(): Promise<void> {
    this.support = await import('../compiler/program-support.js');
  }

  #loadHere(): Promise<void> {
    this.#localRequest ??= Promise.all([import('../compiler/compile-to-fit.js'), this.#driver.loadEmitter()]).then(
      ([{ compileToFit }]) => {
        this.#compileHere = compileToFit;
      },
      (cause) => {
        this.#localRequest = undefined;
        throw this.#fail(cause);
      },
    );
    return this.#localRequest;
  }

  #fail(cause: unknown): EngineError {
    this.#request = undefined;
    this.error ??= new EngineError(`The shader compiler could not be fetched: ${cause}. Reload the page.`, { cause });
    return this.error;
  }
}
