import type { Material } from '../../data/material/material.js';
import type { Surface } from '../../gpu/shading/surface.js';
import type { LightSet } from '../../gpu/tables/light-set.js';
import type { Geometry } from '../../scene/spatial/geometry.js';
import type { BucketElement } from '../comparators.js';
import type { Batch } from './batch.js';
import type { Scope } from './scope.js';

/** A geometry's entry in one draw list. */
export class Item implements BucketElement {
  readonly geometry: Geometry;
  readonly scope: Scope;
  readonly surface: Surface;
  readonly lights: LightSet;
  /** Undefined while its surface has no draw state. */
  batch: Batch | undefined;
  /** Its place in the batch. */
  index = 0;
  /** Its place in the scene graph, for ties, or -1 until that is needed. */
  order = -1;
  distance = 0.5;
  /** What the last sort found out about it. */
  mark = 0;

  constructor(geometry: Geometry, scope: Scope, surface: Surface, lights: LightSet) {
    this.geometry = geometry;
    this.scope = scope;
    this.surface = surface;
    this.lights = lights;
  }

  get material(): Material {
    return this.surface.material;
  }

  get batchKey(): number {
    return this.batch?.id ?? 0;
  }

  get bucket(): string {
    const { bucket } = this.scope.hints;
    return bucket === 'Inherit' ? this.geometry.defaultBucket : bucket;
  }
}
