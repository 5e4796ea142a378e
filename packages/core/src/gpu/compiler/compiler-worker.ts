import type { ShaderLanguage } from '../../driver/driver.js';
import type { WorkerJob, WorkerReply } from './serve-jobs.js';

/** A new worker compiles several times more slowly than a warm one, so an idle one is kept this long. */
const IDLE_MILLISECONDS = 30_000;

// Bundlers find a worker by this very form. The package's build makes each script one file, with no imports.
const START: Readonly<Record<ShaderLanguage, () => Worker>> = {
  glsl: () => new Worker(new URL('./glsl-worker.js', import.meta.url), { type: 'module' }),
  wgsl: () => new Worker(new URL('./wgsl-worker.js', import.meta.url), { type: 'module' }),
};

const workers: Partial<Record<ShaderLanguage, CompilerWorker>> = {};

/** The thread that compiles to one language, for all engines. It starts when it is needed, and ends when it is long idle. */
export class CompilerWorker {
  /** False in Node, and once the page has proved unable to start it, as under some Content-Security-Policies. */
  usable = typeof Worker === 'function';
  readonly #create: () => Worker;
  #worker: Worker | undefined;
  /** Jobs are answered in their order. */
  readonly #waiting: ((reply: WorkerReply) => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(language: ShaderLanguage) {
    this.#create = START[language];
  }

  static for(language: ShaderLanguage): CompilerWorker {
    workers[language] ??= new CompilerWorker(language);
    return workers[language];
  }

  /** Returns whether it is running, or on its way. */
  start(): boolean {
    if (this.#worker || !this.usable) return this.usable;
    try {
      this.#worker = this.#create();
    } catch {
      // Its script is on another origin.
      this.usable = false;
      return false;
    }
    this.#worker.onmessage = ({ data }: MessageEvent<WorkerReply>): void => {
      this.#waiting.shift()?.(data);
      this.#endWhenIdle();
    };
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      this.usable = false;
      this.#end();
    };
    this.#endWhenIdle();
    return true;
  }

  async run(job: WorkerJob): Promise<WorkerReply> {
    if (!this.start()) return undefined;
    this.#worker?.postMessage(job);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #endWhenIdle(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#waiting.length === 0 && this.#end(), IDLE_MILLISECONDS);
  }

  #end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const answer of this.#waiting.splice(0)) answer(undefined);
  }
}
