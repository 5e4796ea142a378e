import type { ResidentTarget } from '../gpu/resources/resident-target.js';
import type { Destination } from './draw-request.js';
import type { DrawList } from './lists/draw-list.js';
import type { ViewPortArea } from './view-port-area.js';

interface Kept {
  readonly area: ViewPortArea;
  readonly list: DrawList;
  readonly version: number;
  readonly color: readonly number[];
}

/**
 * Remembers which draw last filled each area of a target, so that a repeat of it can be skipped. A target that is made
 * again, as after a device loss, is another object, and starts with no records.
 */
export class KeptPictures {
  readonly #byTarget = new WeakMap<ResidentTarget, readonly Kept[]>();

  holds(target: ResidentTarget, { area, clearing }: Destination, list: DrawList): boolean {
    const kept = this.#byTarget.get(target)?.find((each) => each.list === list && each.area === area);
    return (
      kept?.version === list.pictureVersion() && kept.color.every((value, i) => value === clearing?.clearColor?.[i])
    );
  }

  /** The draw must have cleared its area first. Call `spoil` before this. */
  record(target: ResidentTarget, { area, clearing }: Destination, list: DrawList): void {
    const kept = { area, list, version: list.pictureVersion(), color: Array.from(clearing?.clearColor ?? []) };
    this.#byTarget.set(target, [...(this.#byTarget.get(target) ?? []), kept]);
  }

  /** Forgets what a draw into this area paints over. */
  spoil(target: ResidentTarget, area: ViewPortArea): void {
    const kept = this.#byTarget.get(target);
    if (!kept) return;
    const intact = kept.filter((each) => !overlap(each.area, area));
    this.#byTarget.set(target, intact);
  }
}

function overlap(a: ViewPortArea, b: ViewPortArea): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
