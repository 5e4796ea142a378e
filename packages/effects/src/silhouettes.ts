import { GeometryBucket, type PassSceneOptions, type Spatial, type ViewPort } from '@engine/core';

/** Draws the shapes of some spatials into depth, with whatever their materials displace or cut out. */
export class Silhouettes {
  /** Those of the spatials that the viewport showed at the last `follow`. */
  shown: readonly Spatial[] = [];
  readonly #viewPort: ViewPort;
  #seenBuckets: ViewPort['buckets'] | undefined;
  #buckets: readonly GeometryBucket[] = [];

  constructor(viewPort: ViewPort) {
    this.#viewPort = viewPort;
  }

  follow(spatials: readonly Spatial[]): void {
    const { scenes, buckets } = this.#viewPort;
    const shown = spatials.filter(
      (spatial) =>
        scenes.some((scene) => scene === spatial || spatial.hasAncestor(scene)) &&
        !spatials.some((other) => spatial.hasAncestor(other)),
    );
    // The draw list is retained for as long as the array is the same.
    if (shown.length !== this.shown.length || shown.some((each, i) => each !== this.shown[i])) this.shown = shown;
    if (buckets !== this.#seenBuckets) this.#buckets = depthBuckets(buckets);
    this.#seenBuckets = buckets;
  }

  get options(): PassSceneOptions {
    return {
      scenes: this.shown,
      buckets: this.#buckets,
      forcedTechnique: 'PreShadow',
      fallbackTechnique: 'Default',
      forcedMaterial: null,
      forcedRenderState: DEPTH_ONLY,
    };
  }
}

const DEPTH_ONLY = { faceCull: 'Off', colorWrite: false } as const;

/** New copies of the buckets whose geometries are in world space. They are unsorted, since depth needs no order. */
export function depthBuckets(buckets: readonly GeometryBucket[]): GeometryBucket[] {
  return buckets.filter(({ name }) => name !== 'Sky' && name !== 'Gui').map(({ name }) => new GeometryBucket(name));
}
