import { type NodeWorker, nodeThreads } from './node-threads.js';
import { type SortPart, SplatSorter } from './sort-splats.js';

/** Not written where it is used, or a bundler would copy the file a second time. */
const WORKER_FILE = './sort-worker.js';
/** After this long without work, a browser's worker ends, even if nothing disposes of it. */
const IDLE_MILLISECONDS = 30_000;

/** Sorts in a worker of its own, one request at a time. Where none can start, it sorts on this thread. */
export class SortThread {
  #worker: Worker | NodeWorker | undefined;
  #fallback: SplatSorter | undefined;
  /** Those that the worker holds. */
  #centres: Float32Array | undefined;
  #answer: (order: Uint32Array | undefined) => void = () => {};
  #idle: ReturnType<typeof setTimeout> | undefined;
  #disposed = false;

  /** Resolves to nothing if it is disposed meanwhile. */
  async sort(centres: Float32Array, parts: readonly SortPart[]): Promise<Uint32Array | undefined> {
    const order = this.#fallback ? undefined : await this.#send(centres, parts).catch(() => undefined);
    if (order || this.#disposed) return order;
    this.#stop();
    this.#fallback ??= new SplatSorter();
    return this.#fallback.sort({ centres, parts });
  }

  dispose(): void {
    this.#disposed = true;
    this.#stop();
    this.#answer(undefined);
  }

  async #send(centres: Float32Array, parts: readonly SortPart[]): Promise<Uint32Array | undefined> {
    clearTimeout(this.#idle);
    this.#worker ??= this.#start();
    const worker = this.#worker;
    // Node must stay alive for an answer, but not for an idle worker.
    if ('ref' in worker) worker.ref();
    const order = await new Promise<Uint32Array | undefined>((resolve) => {
      this.#answer = resolve;
      worker.postMessage(centres === this.#centres ? { parts } : { centres, parts });
      this.#centres = centres;
    });
    if ('unref' in worker) worker.unref();
    else if (order) this.#idle = setTimeout(() => this.#stop(), IDLE_MILLISECONDS);
    return order;
  }

  #stop(): void {
    clearTimeout(this.#idle);
    this.#worker?.terminate();
    this.#worker = this.#centres = undefined;
  }

  #start(): Worker | NodeWorker {
    const threads = typeof Worker === 'function' ? undefined : nodeThreads();
    if (threads) {
      // The flags of this process, such as --input-type, may not suit a worker.
      const worker = new threads.Worker(new URL(WORKER_FILE, import.meta.url), { execArgv: [] });
      worker.on('message', (order) => this.#answer(order));
      worker.on('error', () => this.#answer(undefined));
      return worker;
    }
    const worker = new Worker(new URL('./sort-worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }): void => this.#answer(data);
    worker.onerror = (event): void => {
      event.preventDefault();
      this.#answer(undefined);
    };
    return worker;
  }
}
