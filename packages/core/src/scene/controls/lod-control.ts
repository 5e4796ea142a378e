import { InvalidArgumentError } from '../../base/errors.js';
import type { BoundingVolume } from '../../base/math/bounding-volume.js';
import type { Camera } from '../camera/camera.js';
import { AbstractControl } from '../spatial/control.js';
import { Geometry } from '../spatial/geometry.js';
import type { Spatial } from '../spatial/spatial.js';
import { childrenOf } from '../spatial/traversal.js';

/** Options for a `LodControl`. */
export interface LodOptions {
  /** The distances from which levels 1, 2 and so on are drawn, rising. */
  readonly distances: readonly number[];
  /**
   * Against flicker: the fraction by which the camera must come inside a distance before the finer level returns. 0.05
   * by default.
   */
  readonly hysteresis?: number;
}

const pending: Spatial[] = [];
let bound: BoundingVolume | undefined;

/**
 * Sets the `lodLevel` of every geometry of its spatial, for each viewport, by the distance from the camera to the
 * centre of that geometry's bound. A mesh with too few levels stays at its coarsest. A descendant with a `LodControl`
 * or a `ScreenLodControl` of its own is left to that.
 */
export class LodControl extends AbstractControl {
  readonly distances: readonly number[];
  readonly hysteresis: number;

  constructor(options: LodOptions) {
    super();
    const { distances, hysteresis = 0.05 } = options ?? {};
    if (!Array.isArray(distances) || !distances.every((distance, i) => distance > (distances[i - 1] ?? 0))) {
      throw new InvalidArgumentError(
        `LodControl needs { distances } that are above zero and rise, not [${distances}].`,
      );
    }
    if (!(hysteresis >= 0 && hysteresis < 1)) {
      throw new InvalidArgumentError(`The hysteresis of a LodControl is a share from 0 to below 1, not ${hysteresis}.`);
    }
    this.distances = [...distances];
    this.hysteresis = hysteresis;
  }

  render(_renderManager: object, { camera }: { readonly camera: Camera }): void {
    for (let spatial = this.spatial; spatial; spatial = pending.pop() ?? null) {
      if (spatial instanceof Geometry) spatial.lodLevel = this.#levelFor(spatial, camera);
      for (const child of childrenOf(spatial)) if (!child.controls.some(isLodControl)) pending.push(child);
    }
  }

  cloneForSpatial(): LodControl {
    const clone = new LodControl(this);
    clone.enabled = this.enabled;
    return clone;
  }

  #levelFor(geometry: Geometry, camera: Camera): number {
    bound = geometry.getWorldBound(bound);
    const distance = bound.distanceTo(camera.location);
    const coarsest = Math.min(this.distances.length, geometry.mesh.lodLevelCount - 1);
    let level = 0;
    while (
      level < coarsest &&
      distance >= this.distances[level] * (level < geometry.lodLevel ? 1 - this.hysteresis : 1)
    ) {
      level++;
    }
    return level;
  }
}

/** Controls that choose levels in another way. They add themselves, so that a page with only this class lacks their code. */
export const otherLodControls: WeakSet<object> = /* @__PURE__ */ new WeakSet();

export function isLodControl(control: object): boolean {
  return control instanceof LodControl || otherLodControls.has(control);
}
