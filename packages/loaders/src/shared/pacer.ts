const TASK_MILLISECONDS = 12;

/** Cuts long work into tasks, between which the browser can answer input and draw. */
export class Pacer {
  readonly #signal: AbortSignal;
  #began = performance.now();

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  /** Whether this task has gone on for long enough. */
  get isDue(): boolean {
    return performance.now() - this.#began > TASK_MILLISECONDS;
  }

  /** Rejects if nobody waits for the work any longer. It uses no timer, for a hidden tab slows those down. */
  async pause(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    port1.close();
    this.#signal.throwIfAborted();
    this.#began = performance.now();
  }
}
