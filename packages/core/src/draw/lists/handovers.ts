import type { Look } from '../../gpu/shading/look.js';
import type { UseCounter } from '../../gpu/shared.js';
import type { Batch } from './batch.js';
import type { Item } from './item.js';

interface Handover {
  /** What the geometry is drawn with meanwhile, if anything. */
  readonly standIn: Look | undefined;
  /** The batch that it will join. Undefined until its shader's source has loaded. */
  readonly next: Batch | undefined;
}

/** The geometries of one list that were drawn before, and whose new shader or pipeline is not ready yet. */
export class Handovers {
  /** How many of them have no stand-in, and so are missing from the picture. */
  missing = 0;
  readonly #looks: UseCounter<Look>;
  readonly byItem = new Map<Item, Handover>();

  constructor(looks: UseCounter<Look>) {
    this.#looks = looks;
  }

  begin(item: Item, standIn: Look | undefined, next: Batch | undefined): void {
    this.byItem.set(item, { standIn, next });
    if (standIn) standIn.users++;
    else this.missing++;
    if (next) next.awaited++;
  }

  /** Returns the batch that it waited for. */
  end(item: Item): Batch | undefined {
    const handover = this.byItem.get(item);
    if (!handover) return undefined;
    this.byItem.delete(item);
    if (handover.standIn) this.#looks.release(handover.standIn);
    else this.missing--;
    if (handover.next) handover.next.awaited--;
    return handover.next;
  }

  /** Those that must be placed again: the wait is over, or the stand-in has lost a texture or buffer. */
  due(isOver: (batch: Batch) => boolean): Item[] {
    const due: Item[] = [];
    for (const [item, { standIn, next }] of this.byItem) {
      if ((next ? isOver(next) : item.surface.error) || standIn?.canDraw === false) due.push(item);
    }
    return due;
  }
}
