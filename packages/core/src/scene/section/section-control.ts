import { InvalidArgumentError } from '../../base/errors.js';
import { Material } from '../../data/material/material.js';
import type { Cloner } from '../spatial/cloner.js';
import type { Control } from '../spatial/control.js';
import type { Spatial } from '../spatial/spatial.js';
import type { Cap } from './caps/cap-looks.js';
import { Cut, checkPlaneCount } from './cut.js';
import { SectionBox, type SectionCutter, SectionPlane } from './cutters.js';

/** Options for a `SectionControl`. */
export interface SectionOptions {
  /** The planes and boxes to cut with. None by default. */
  readonly cutters?: readonly SectionCutter[];
  /** What closes the cuts. By default `Own`, each solid's own material. */
  readonly cap?: Cap;
  /** Whether the cutters of the controls above it cut here too. True by default. */
  readonly inherit?: boolean;
}

/**
 * Cuts its spatial's subtree with planes and boxes, and closes the solids that they pass through with caps. It works
 * with any material. What is cut away is not drawn, casts no shadow, and is not hit by rays.
 */
export class SectionControl implements Control {
  #spatial: Spatial | null = null;
  #enabled = true;
  #cutters: readonly SectionCutter[] = [];
  #cap: Cap = 'Own';
  #inherit: boolean;
  readonly #caps = new WeakMap<Spatial, Cap>();
  #cut: Cut | undefined;

  constructor({ cutters = [], cap = 'Own', inherit = true }: SectionOptions = {}) {
    this.#inherit = inherit;
    this.cutters = cutters;
    this.cap = cap;
  }

  get spatial(): Spatial | null {
    return this.#spatial;
  }

  set spatial(spatial: Spatial | null) {
    if (spatial?.getControl(SectionControl)) {
      throw new InvalidArgumentError(`"${spatial.name}" has a SectionControl already. Give that one all the cutters.`);
    }
    this.#cut?.dispose();
    this.#cut = undefined;
    this.#spatial = spatial;
    this.#settle();
  }

  /** While false, the control has no effect. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    this.#enabled = enabled;
    this.#settle();
  }

  /**
   * The planes and boxes that cut. What any one of them cuts away is removed. They may have 24 planes in all, and a box
   * has six.
   */
  get cutters(): readonly SectionCutter[] {
    return this.#cutters;
  }

  set cutters(cutters: readonly SectionCutter[]) {
    if (
      !Array.isArray(cutters) ||
      !cutters.every((each) => each instanceof SectionPlane || each instanceof SectionBox)
    ) {
      throw new InvalidArgumentError('The cutters of a SectionControl are an array of SectionPlane and SectionBox.');
    }
    checkPlaneCount(cutters);
    this.#cutters = Object.freeze([...cutters]);
    this.#settle();
  }

  /** Whether the cutters of the controls above it cut here too. With false and no cutters, its spatial stays whole. */
  get inherit(): boolean {
    return this.#inherit;
  }

  set inherit(inherit: boolean) {
    this.#inherit = inherit;
    this.#settle();
  }

  /** What closes the cuts, except where `setCap` has chosen something else. */
  get cap(): Cap {
    return this.#cap;
  }

  set cap(cap: Cap) {
    this.#cap = checkCap(cap);
    this.#cut?.listLater();
  }

  /** Chooses the cap for a part of the subtree. The choice nearest to a geometry wins. `null` takes it back. */
  setCap(part: Spatial, cap: Cap | null): this {
    if (cap === null) this.#caps.delete(part);
    else this.#caps.set(part, checkCap(cap));
    this.#cut?.listLater();
    return this;
  }

  /** What `setCap` was given for this very spatial. */
  getCap(part: Spatial): Cap | undefined {
    return this.#caps.get(part);
  }

  afterUpdate(): void {
    this.#cut?.follow();
  }

  /** Makes the caps, so that `engine.ready()` finds their shaders. */
  async whenDrawable(): Promise<void> {
    this.#cut?.follow();
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>, cloner?: Cloner): SectionControl {
    const copyOf = (cap: Cap): Cap => (cap instanceof Material && cloner ? cloner.material(cap) : cap);
    const cutters = this.#cutters.map((cutter) => (clones.get(cutter) as SectionCutter | undefined) ?? cutter);
    const control = new SectionControl({ cutters, cap: copyOf(this.#cap), inherit: this.#inherit });
    control.enabled = this.#enabled;
    for (const [original, clone] of clones) {
      const cap = this.#caps.get(original);
      if (cap) control.setCap(clone, copyOf(cap));
    }
    return control;
  }

  #settle(): void {
    const spatial = this.#spatial;
    if (spatial && this.#enabled && (this.#cutters.length > 0 || !this.#inherit)) {
      this.#cut ??= new Cut(spatial, (part) => this.#caps.get(part) ?? (part === spatial ? this.#cap : undefined));
      this.#cut.setCutters(this.#cutters, this.#inherit);
    } else {
      this.#cut?.dispose();
      this.#cut = undefined;
    }
  }
}

function checkCap(cap: Cap): Cap {
  if (cap instanceof Material || cap === 'Own' || cap === 'None') return cap;
  throw new InvalidArgumentError(
    `A cap is a Material, 'Own' or 'None', not ${cap}. For a colour, use createCapMaterial.`,
  );
}
