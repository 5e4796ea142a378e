import { type JobInput, type JobName, type JobOutput, type JobReply, type JobRequest, perform } from './jobs.js';

const IDLE_MILLISECONDS = 5000;
const MAX_WORKERS = 4;
/** Less than this is decoded sooner than a worker starts. Decoders in WebAssembly always get one. */
const SMALL_INPUT = 128 * 1024;
const ALWAYS_HEAVY: readonly JobName[] = ['basis', 'draco', 'meshopt', 'simplify'];

/** Workers start when there is work for them, and end when they have had none for a while. */
class WorkerPool {
  /** False under Node, and once a page has proved unable to start one. */
  usable = typeof Worker === 'function';
  readonly #idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  readonly #queue: (() => void)[] = [];
  #free = Math.max(1, Math.min(MAX_WORKERS, (globalThis.navigator?.hardwareConcurrency ?? 2) - 1));

  /** Resolves to undefined if no worker can run the job. */
  async run(request: JobRequest, signal: AbortSignal | undefined): Promise<JobReply | undefined> {
    if (--this.#free < 0) await new Promise<void>((resume) => this.#queue.push(resume));
    try {
      signal?.throwIfAborted();
      if (!this.usable) return undefined;
      return await this.#send(request).catch(() => {
        this.usable = false;
        return undefined;
      });
    } finally {
      this.#free++;
      this.#queue.shift()?.();
    }
  }

  async #send({ name, input }: JobRequest): Promise<JobReply | undefined> {
    const [worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })] = this.#idle.keys();
    clearTimeout(this.#idle.get(worker));
    this.#idle.delete(worker);
    const end = (): void => {
      this.#idle.delete(worker);
      worker.terminate();
    };
    // Sending a view would copy the whole file behind it.
    const bytes = new Uint8Array(input.bytes);
    const { data } = await new Promise<MessageEvent<JobReply | undefined>>((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = (event): void => {
        event.preventDefault();
        end();
        reject(event);
      };
      worker.postMessage({ name, input: { ...input, bytes } }, [bytes.buffer]);
    });
    this.#idle.set(worker, setTimeout(end, IDLE_MILLISECONDS));
    return data;
  }
}

let pool: WorkerPool | undefined;

/** Decodes in a worker, or on this thread where there is none. It rejects with a plain `Error` or `TypeError`. */
export async function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal?: AbortSignal,
): Promise<JobOutput<Name>> {
  pool ??= new WorkerPool();
  const heavy = ALWAYS_HEAVY.includes(name) || input.bytes.length >= SMALL_INPUT;
  const reply = (heavy && (await pool.run({ name, input }, signal))) || (await perform({ name, input }));
  if ('failure' in reply) throw new (reply.isTypeError ? TypeError : Error)(reply.failure);
  return reply.output as JobOutput<Name>;
}
