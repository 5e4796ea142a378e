import type { Signals } from './signals.js';
import type { Trigger } from './triggers.js';

/** Called when a mapping is pressed and when it is released. */
export type ActionListener = (name: string, isPressed: boolean, tpf: number) => void;
/** Called in each frame in which a mapping is held or moved, with that frame's amount. */
export type AnalogListener = (name: string, value: number, tpf: number) => void;

/** Callbacks for `InputManager.addListener`. */
export interface InputListener {
  readonly onAction?: ActionListener;
  readonly onAnalog?: AnalogListener;
}

/** A named action's triggers and listeners, and its state in this frame. */
export class Mapping {
  readonly name: string;
  triggers: Trigger[] = [];
  pressed = false;
  wentDown = false;
  wentUp = false;
  level = 0;
  motion = 0;
  readonly #listeners = new Set<InputListener>();
  #listed: readonly InputListener[] | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** An edit replaces this array instead of changing it, so a listener may add and remove others. */
  get listeners(): readonly InputListener[] {
    this.#listed ??= [...this.#listeners];
    return this.#listed;
  }

  addListener(listener: InputListener): void {
    this.#listeners.add(listener);
    this.#listed = undefined;
  }

  removeListener(listener: InputListener): void {
    this.#listeners.delete(listener);
    this.#listed = undefined;
  }

  /** Finds the level and the motion, once this frame's presses are known. */
  measure({ levels, motion }: Signals): void {
    this.level = this.motion = 0;
    for (const { source } of this.triggers) {
      this.level = Math.max(this.level, levels.get(source) ?? 0);
      // Two triggers may both report one movement, such as a drag with the pointer locked.
      this.motion = Math.max(this.motion, motion.get(source) ?? 0);
    }
    // A tap between two frames counts as held for one frame.
    if (this.wentDown && this.level === 0) this.level = 1;
  }
}
