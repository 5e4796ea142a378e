import { type Clearing, clearsAll } from './draw-request.js';

/** Tracks the passes on the screen, to tell whether its depth and samples can be discarded at the end of a frame. */
export class ScreenUsage {
  /** Whether this frame has drawn to it yet. */
  drawn = false;
  #startedAfresh = false;
  #discarded = false;
  #missed = false;

  /** A frame that began by clearing everything is taken as a sign that the next will, unless that has proved wrong. */
  get mayDiscard(): boolean {
    return this.#startedAfresh && !this.#missed;
  }

  beginFrame(): void {
    this.drawn = false;
  }

  beginPass(clearing: Clearing | undefined): void {
    const afresh = clearsAll(clearing);
    if (!this.drawn) this.#startedAfresh = afresh;
    this.#missed ||= this.#discarded && !afresh;
    this.drawn = true;
  }

  endPass(discarded: boolean): void {
    this.#discarded = discarded;
  }
}
