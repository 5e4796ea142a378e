/** A shader that never arrives, or an application that asks for a new one in every frame, must not stop the picture. */
const MOST_FRAMES = 120;

/**
 * Keeps the last picture on screen while the new frame would lack something in it, because shaders are still compiling.
 */
export class FrameHold {
  /** Whether this frame's draws to the screen are left out. */
  active = false;
  #hasPicture = false;
  #wary = false;
  #frames = 0;

  /** Notes that something already shown has changed, and its new shaders may not be ready. */
  suspect(): void {
    this.#wary = this.#hasPicture;
  }

  /** Call it before each draw to the screen, once that is prepared. Returns whether to leave it out. */
  check(pendingLoads: number): boolean {
    this.active ||= this.#wary && pendingLoads > 0 && this.#frames < MOST_FRAMES;
    return this.active;
  }

  /** For a frame that was drawn, or held. */
  endFrame(): void {
    if (this.active) this.#frames++;
    else if (!this.#wary) this.#frames = 0;
    this.#wary = this.active;
    this.active = false;
    this.#hasPicture = true;
  }
}
