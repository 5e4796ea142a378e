import type { RenderStats } from './stats.js';

/** About what a texture of 1,024 × 1,024 takes, or sixty small meshes. */
const FIRST_BYTES = 4_000_000;
/** Making buffers and bindings takes about as long as sending this many bytes. */
const BYTES_FOR_EACH = 50_000;
/**
 * The allowance grows in each round, so that a huge scene takes few rounds, and one that uploads anew in each still
 * finishes.
 */
const GROWTH = 1.03;

/** Limits what one rehearsal uploads, so that `engine.ready()` prepares a large scene in many short tasks. */
export class UploadAllowance {
  /** Whether the last rehearsal left something undone. */
  ranOut = false;
  readonly #stats: RenderStats;
  #limit = FIRST_BYTES;
  #left = 0;
  #seen = 0;

  constructor(stats: RenderStats) {
    this.#stats = stats;
  }

  renew(): void {
    this.#limit = this.#left = this.ranOut ? this.#limit * GROWTH : FIRST_BYTES;
    this.#seen = this.#stats.uploadedBytes;
    this.ranOut = false;
  }

  /** Call it before each batch. */
  allowsMore(): boolean {
    const { uploadedBytes } = this.#stats;
    if (uploadedBytes > this.#seen) this.#left -= uploadedBytes - this.#seen + BYTES_FOR_EACH;
    this.#seen = uploadedBytes;
    this.ranOut = this.#left < 0;
    return !this.ranOut;
  }
}
