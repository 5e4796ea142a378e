import type { Display } from './display.js';

/** The longest step that the clock reports, so that a hidden tab or a breakpoint does not make the scene jump. */
const MAX_STEP = 0.25;
const REFRESH_MS = 16;

/** Calls `frame` once for each refresh of the display, and measures the time between frames. */
export class FrameLoop {
  running = false;
  readonly #frame: () => void;
  #cancel: (() => void) | undefined;
  #resting = false;
  #lastTime: number | undefined;
  #source: Display | undefined;

  constructor(frame: () => void) {
    this.#frame = frame;
  }

  start(): void {
    if (this.running) return;
    this.running = true;
    this.#lastTime = undefined;
    this.#schedule();
  }

  stop(): void {
    this.#cancel?.();
    this.running = this.#resting = false;
  }

  /** Takes its frames from the display or, without one, from the page. */
  follow(source: Display | undefined): void {
    this.#source = source;
    this.#cancel?.();
    if (this.running) this.#schedule();
  }

  /** Puts off the next frame, for some milliseconds or until `wake`. */
  rest(milliseconds: number): void {
    if (!this.running) return;
    this.#cancel?.();
    this.#resting = true;
    const timer = milliseconds < Infinity ? setTimeout(() => this.#schedule(), milliseconds) : undefined;
    this.#cancel = (): void => clearTimeout(timer);
  }

  wake(): void {
    if (!this.#resting) return;
    this.#cancel?.();
    // Whatever starts now must not jump ahead by the length of the rest.
    this.#lastTime &&= performance.now() / 1000;
    this.#schedule();
  }

  /** Seconds since the last call; 0 the first time. */
  lap(): number {
    const now = performance.now() / 1000;
    const elapsed = now - (this.#lastTime ?? now);
    this.#lastTime = now;
    return Math.min(elapsed, MAX_STEP);
  }

  #schedule(): void {
    this.#resting = false;
    this.#cancel = this.#source?.requestFrame(this.#tick);
    if (this.#cancel) return;
    const hasDisplay = typeof requestAnimationFrame === 'function';
    const id = hasDisplay ? requestAnimationFrame(this.#tick) : Number(setTimeout(this.#tick, REFRESH_MS));
    this.#cancel = (): void => (hasDisplay ? cancelAnimationFrame(id) : clearTimeout(id));
  }

  readonly #tick = (): void => {
    this.#schedule();
    this.#frame();
  };
}
