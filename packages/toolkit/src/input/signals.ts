import { directed } from './triggers.js';

/** Above this, a stick or an analog button counts as pressed. */
const PRESSED = 0.5;

/** What the devices have reported since the last frame, by source. Sources that nothing maps are not kept. */
export class Signals {
  /** For each source that is mapped, how many triggers it has. */
  readonly mapped = new Map<string, number>();
  /** How far each source is held now, from 0 to 1. */
  readonly levels = new Map<string, number>();
  readonly motion = new Map<string, number>();
  /** Presses and releases in order, so that a tap between two frames is not lost. */
  readonly changes: [source: string, pressed: boolean][] = [];

  /** Returns whether the source is mapped. */
  hold(source: string, level: number): boolean {
    const before = this.levels.get(source) ?? 0;
    if (!this.mapped.has(source) && before === 0) return false;
    if (level > PRESSED !== before > PRESSED) this.changes.push([source, level > PRESSED]);
    this.levels.set(source, level);
    return true;
  }

  /** Returns whether that direction of the axis is mapped. */
  move(axis: string, amount: number): boolean {
    const source = directed(axis, amount < 0);
    if (amount === 0 || !this.mapped.has(source)) return false;
    this.motion.set(source, (this.motion.get(source) ?? 0) + Math.abs(amount));
    return true;
  }

  /** Whether any mapped source fits the pattern. */
  uses(pattern: RegExp): boolean {
    for (const source of this.mapped.keys()) if (pattern.test(source)) return true;
    return false;
  }

  releaseAll(pattern: RegExp = /./): void {
    for (const source of this.levels.keys()) if (pattern.test(source)) this.hold(source, 0);
  }

  clear(): void {
    this.levels.clear();
    this.motion.clear();
    this.changes.length = 0;
  }
}
