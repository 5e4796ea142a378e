import { checkOption } from '../../base/options.js';
import type { Cloner } from '../spatial/cloner.js';
import { Node } from '../spatial/node.js';

/**
 * Cuts away all that is on its +z side, for the `SectionControl`s that have it. So `lookAt` a point cuts away that
 * point's side. It draws nothing, and need not be in a scene.
 */
export class SectionPlane extends Node {
  /** While false, it cuts nothing. */
  enabled = true;

  override createClone(_cloner: Cloner): SectionPlane {
    return Object.assign(new SectionPlane(), { enabled: this.enabled });
  }
}

/**
 * Cuts with a box from -1 to 1 in its own space, for the `SectionControl`s that have it. So its scale is the box's half
 * size. It draws nothing, and need not be in a scene.
 */
export class SectionBox extends Node {
  /** While false, it cuts nothing. */
  enabled = true;
  #keep: 'Inside' | 'Outside' = 'Inside';

  constructor(name?: string, keep: 'Inside' | 'Outside' = 'Inside') {
    super(name);
    this.keep = keep;
  }

  /** `Inside` leaves only what is in the box. `Outside` cuts the box away, as for a quarter section. */
  get keep(): 'Inside' | 'Outside' {
    return this.#keep;
  }

  set keep(side: 'Inside' | 'Outside') {
    this.#keep = checkOption(side, ['Inside', 'Outside'], 'keep', 'SectionBox');
  }

  override createClone(_cloner: Cloner): SectionBox {
    return Object.assign(new SectionBox('', this.#keep), { enabled: this.enabled });
  }
}

/** What a `SectionControl` can cut with. */
export type SectionCutter = SectionPlane | SectionBox;
