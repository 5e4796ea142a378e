import { Change, Watcher } from '../base/changes.js';
import { resized } from '../base/typed-arrays.js';
import { transforms } from '../scene/spatial/transform-store.js';

/**
 * Tracks whether, and when, anything that one device draws has changed. Objects that are edited in place announce
 * nothing, and are compared in each pass instead: cameras, lights, open mappings, hand-set bounds, videos and canvases.
 */
export class DeviceChanges {
  /** The logical time to stamp a change with. It advances only when `look` is called. */
  now = 1;
  /** Called when `take` may have turned true. It is called in the middle of an edit, so it should only schedule. */
  wake: (() => void) | undefined;
  #changed = false;
  // Whether a move concerns this device is known only once the world transforms are computed.
  readonly #moves = new Watcher(Change.Moving, () => this.wake?.());

  constructor() {
    this.#moves.follow([transforms]);
  }

  /** Says that something which the device draws was edited. */
  note(): void {
    if (this.#changed) return;
    this.#changed = true;
    this.wake?.();
  }

  /** Whether anything that the device draws was edited since the last call. */
  take(): boolean {
    transforms.update();
    const changed = this.#changed;
    this.#changed = false;
    return changed;
  }

  /** A time to remember: whatever changes from now on gets a greater stamp. */
  look(): number {
    return this.now++;
  }
}

/** When each row of a table last changed, by its address. */
export class RowStamps {
  /** Doubles, because a page that runs for weeks would overflow 32 bits. */
  at = new Float64Array(16);
  /** The time of the last `set`. */
  latest = 0;

  set(address: number, time: number): void {
    if (address >= this.at.length) this.at = resized(this.at, address * 2);
    this.at[address] = this.latest = time;
  }
}
