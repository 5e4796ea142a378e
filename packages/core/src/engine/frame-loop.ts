/** The longest step that the clock reports, so that a hidden tab or a breakpoint does not make the scene jump. */
const MAX_STEP = 0.25;

/** Calls `frame` once for each refresh of the display, and measures the time between frames. */
export class FrameLoop {
  readonly #frame: () => void;
  #cancel: (() => void) | undefined;
  #lastTime: number | undefined;

  constructor(frame: () => void) {
    this.#frame = frame;
  }

  get running(): boolean {
    return this.#cancel !== undefined;
  }

  start(): void {
    if (this.running) return;
    this.#lastTime = undefined;
    let id: number;
    const hasDisplay = typeof requestAnimationFrame === 'function';
    const schedule = (): void => {
      id = hasDisplay ? requestAnimationFrame(tick) : Number(setTimeout(tick, 16));
    };
    const tick = (): void => {
      schedule();
      this.#frame();
    };
    schedule();
    this.#cancel = (): void => (hasDisplay ? cancelAnimationFrame(id) : clearTimeout(id));
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }

  /** Seconds since the last call; 0 the first time. */
  lap(): number {
    const now = performance.now() / 1000;
    const elapsed = now - (this.#lastTime ?? now);
    this.#lastTime = now;
    return Math.min(elapsed, MAX_STEP);
  }
}
