import { type ChildProcess, fork } from 'node:child_process';
import type { Adapter } from '../adapter/dawn.js';
import type { Job } from './plan.js';
import type { Shot } from './render-options.js';

export interface Outcome {
  readonly warnings: readonly string[];
  readonly error?: string;
}

/** What the process sends: its adapter once, then for each job a count after every frame, and an outcome. */
export interface Reply extends Partial<Outcome> {
  readonly adapter?: Adapter;
  readonly frames?: number;
  /** Asks to be replaced. */
  readonly spent?: boolean;
}

const START_SECONDS = 120;

/** Draws in a process of its own, so that a model which crashes it, fills its memory or hangs it costs only itself. */
export class RenderProcess {
  readonly #shot: Shot;
  readonly #timeoutSeconds: number;
  #child: ChildProcess | undefined;
  #lastWords = '';

  constructor(shot: Shot, timeoutSeconds: number) {
    this.#shot = shot;
    this.#timeoutSeconds = timeoutSeconds;
  }

  /** Rejects if nothing can be drawn here. */
  async start(): Promise<Adapter> {
    const script = new URL('./render-worker.js', import.meta.url);
    // Drivers chatter. What they say is shown only after a crash.
    const child = fork(script, [JSON.stringify(this.#shot)], { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    child.stderr?.on('data', (text) => {
      this.#lastWords = (this.#lastWords + text).slice(-2000);
    });
    // What `send` or `kill` cannot do, the process's end explains.
    child.on('error', () => {});
    this.#child = child;
    const { adapter, error } = await this.#reply(START_SECONDS);
    if (!adapter) throw new Error(error);
    return adapter;
  }

  async render(job: Job, onFrame: (frames: number) => void): Promise<Outcome> {
    if (!this.#child?.connected) await this.start();
    this.#lastWords = '';
    this.#child?.send(job);
    const { warnings = [], error, spent } = await this.#reply(this.#timeoutSeconds, onFrame);
    if (spent) this.stop();
    return { warnings, error };
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  #reply(seconds: number, onFrame?: (frames: number) => void): Promise<Reply> {
    const child = this.#child as ChildProcess;
    return new Promise((resolve) => {
      const settle = (reply: Reply): void => {
        clearTimeout(timer);
        child.off('message', hear).off('close', mourn);
        resolve(reply);
      };
      const hear = (reply: Reply): void => {
        if (reply.frames === undefined) settle(reply);
        else {
          timer.refresh();
          onFrame?.(reply.frames);
        }
      };
      const mourn = (code: number | null, signal: string | null): void =>
        settle({ spent: true, error: `The drawing process ended with ${signal ?? code}.\n${this.#lastWords}`.trim() });
      const late = `It made no progress for ${seconds} seconds. If it is merely large, raise --timeout.`;
      const timer = setTimeout(() => settle({ spent: true, error: late }), 1000 * seconds);
      child.on('message', hear).on('close', mourn);
    });
  }
}
