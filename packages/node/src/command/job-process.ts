import { type ChildProcess, fork } from 'node:child_process';
import type { Job } from './plan.js';

export interface Outcome {
  readonly warnings: readonly string[];
  readonly error?: string;
}

/** What the process sends: a greeting once, then for each job the share that is done, and an outcome. */
export interface Reply extends Partial<Outcome> {
  readonly greeting?: string;
  readonly share?: number;
  /** Set when the process should be replaced by a fresh one. */
  readonly spent?: boolean;
}

const START_SECONDS = 120;

/** Runs jobs in a child process, so that a model which crashes, hangs or runs out of memory fails only its own job. */
export class JobProcess {
  readonly #script: URL;
  readonly #settings: object;
  readonly #timeoutSeconds: number;
  #child: ChildProcess | undefined;
  #lastWords = '';

  /** The script calls `serveJobs`, and gets `settings` as JSON in its first argument. */
  constructor(script: URL, settings: object, timeoutSeconds: number) {
    this.#script = script;
    this.#settings = settings;
    this.#timeoutSeconds = timeoutSeconds;
  }

  /** Gives the greeting. Rejects if no job can be done here. */
  async start(): Promise<string> {
    // GPU drivers print a lot, so their output is shown only after a crash.
    const child = fork(this.#script, [JSON.stringify(this.#settings)], { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    child.stderr?.on('data', (text) => {
      this.#lastWords = (this.#lastWords + text).slice(-2000);
    });
    // A failed `send` or `kill` is reported when the process exits.
    child.on('error', () => {});
    this.#child = child;
    const { greeting, error } = await this.#reply(START_SECONDS);
    if (!greeting) throw new Error(error);
    return greeting;
  }

  async run(job: Job, onProgress: (share: number) => void): Promise<Outcome> {
    if (!this.#child?.connected) await this.start();
    this.#lastWords = '';
    this.#child?.send(job);
    const { warnings = [], error, spent } = await this.#reply(this.#timeoutSeconds, onProgress);
    if (spent) this.stop();
    return { warnings, error };
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  #reply(seconds: number, onProgress?: (share: number) => void): Promise<Reply> {
    const child = this.#child as ChildProcess;
    return new Promise((resolve) => {
      const settle = (reply: Reply): void => {
        clearTimeout(timer);
        child.off('message', hear).off('close', mourn);
        resolve(reply);
      };
      const hear = (reply: Reply): void => {
        if (reply.share === undefined) settle(reply);
        else {
          timer.refresh();
          onProgress?.(reply.share);
        }
      };
      const mourn = (code: number | null, signal: string | null): void =>
        settle({ spent: true, error: `Its process ended with ${signal ?? code}.\n${this.#lastWords}`.trim() });
      const late = `It made no progress for ${seconds} seconds. If it is merely large, raise --timeout.`;
      const timer = setTimeout(() => settle({ spent: true, error: late }), 1000 * seconds);
      child.on('message', hear).on('close', mourn);
    });
  }
}
