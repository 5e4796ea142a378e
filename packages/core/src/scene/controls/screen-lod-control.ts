import { Change } from '../../base/changes.js';
import { InvalidArgumentError } from '../../base/errors.js';
import type { Control } from '../spatial/control.js';
import { announceInScene } from '../spatial/scene-watcher.js';
import type { Spatial } from '../spatial/spatial.js';
import { LodChooser } from './lod-chooser.js';
import { isLodControl, otherLodControls } from './lod-control.js';
import { type LodView, lodHook } from './lod-hook.js';

/** Options for a `ScreenLodControl`. */
export interface ScreenLodOptions {
  /** How many pixels a level may be off by. 1 by default. */
  readonly pixelError?: number;
  /**
   * Against flicker: the fraction by which a coarser level must be below `pixelError` before it is chosen. 0.2 by
   * default.
   */
  readonly hysteresis?: number;
}

const choosers = /* @__PURE__ */ new WeakMap<LodView, LodChooser>();

/**
 * Gives every geometry of its spatial the coarsest level of detail whose error is too small to see, for each viewport.
 * It serves meshes that have `lodErrors`. A descendant with a control of this kind, or a `LodControl`, is left to that.
 */
export class ScreenLodControl implements Control {
  spatial: Spatial | null = null;
  /** One chooser for each viewport does the work of all these controls, so their number costs nothing in a frame. */
  readonly passive: boolean = true;
  readonly hysteresis: number;
  #pixelError = 1;
  #enabled = true;

  constructor({ pixelError = 1, hysteresis = 0.2 }: ScreenLodOptions = {}) {
    if (!(hysteresis >= 0 && hysteresis < 1)) {
      throw new InvalidArgumentError(`The hysteresis is a share from 0 to below 1, not ${hysteresis}.`);
    }
    this.hysteresis = hysteresis;
    this.pixelError = pixelError;
    otherLodControls.add(this);
    lodHook.choose = choose;
  }

  /** How many pixels a level may be off by. At 0, the full meshes are drawn. */
  get pixelError(): number {
    return this.#pixelError;
  }

  set pixelError(pixels: number) {
    if (!(Number.isFinite(pixels) && pixels >= 0)) {
      throw new InvalidArgumentError(`pixelError must be a finite number from 0 up, not ${pixels}.`);
    }
    if (pixels !== this.#pixelError) this.#announce();
    this.#pixelError = pixels;
  }

  /** While false, the geometries keep the levels that they have. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    if (enabled !== this.#enabled) this.#announce();
    this.#enabled = enabled;
  }

  cloneForSpatial(): ScreenLodControl {
    const clone = new ScreenLodControl(this);
    clone.enabled = this.enabled;
    return clone;
  }

  #announce(): void {
    if (this.spatial) announceInScene(this.spatial, Change.Controls);
  }
}

function choose(view: LodView): boolean {
  let chooser = choosers.get(view);
  if (!chooser) {
    chooser = new LodChooser(controlOf);
    choosers.set(view, chooser);
  }
  return chooser.choose(view);
}

/** The nearest control of either kind decides. */
function controlOf(spatial: Spatial): ScreenLodControl | undefined {
  for (let at: Spatial | null = spatial; at; at = at.parent) {
    const control = at.controls.findLast(isLodControl);
    if (control) return control instanceof ScreenLodControl && control.enabled ? control : undefined;
  }
  return undefined;
}
