import type { Material } from '../../data/material/material.js';
import type { Look } from '../../gpu/shading/look.js';
import type { Surface } from '../../gpu/shading/surface.js';
import type { LightSet } from '../../gpu/tables/light-set.js';
import type { Geometry } from '../../scene/spatial/geometry.js';
import { defaultBucketOf } from '../../scene/spatial/geometry.js';
import type { Spatial } from '../../scene/spatial/spatial.js';
import { transforms } from '../../scene/spatial/transform-store.js';
import { slotOf } from '../../scene/spatial/transformable.js';
import type { BucketElement } from '../comparators.js';
import type { Batch } from './batch.js';
import type { Dependent } from './dependents.js';
import type { Scope } from './scope.js';

/** A geometry's entry in one draw list. */
export class Item implements BucketElement {
  readonly geometry: Geometry;
  /** The geometry's own material, which a forced one may replace. */
  readonly ownMaterial: Material;
  readonly scope: Scope;
  readonly surface: Surface;
  readonly lights: LightSet;
  /** In the object table. */
  readonly address: number;
  /** What it is drawn with: its surface's look, or an older one until that is ready. Without one it has no batch. */
  look: Look | undefined;
  batch: Batch | undefined;
  /** Whether the geometry could be drawn at the time when it was last placed, or before. */
  wasShown = false;
  /** Its place in the batch. */
  index = 0;
  distance = 0.5;
  /** A copy of its draw state's `refracts`, as of the last sort. */
  refracts = false;
  /** What the last sort found out about it. */
  mark = 0;
  /** Its entries among the dependents of its own material (where that is watched separately) and of its surface. */
  ofMaterial: Dependent<Spatial> | undefined;
  ofSurface: Dependent<Spatial> | undefined;

  constructor(
    geometry: Geometry,
    ownMaterial: Material,
    scope: Scope,
    surface: Surface,
    lights: LightSet,
    address: number,
  ) {
    this.geometry = geometry;
    this.ownMaterial = ownMaterial;
    this.scope = scope;
    this.surface = surface;
    this.lights = lights;
    this.address = address;
  }

  get material(): Material {
    return this.surface.material;
  }

  get batchKey(): number {
    return this.batch?.id ?? 0;
  }

  get bucket(): string {
    const { bucket } = this.scope.hints;
    return bucket === 'Inherit' ? defaultBucketOf(this.ownMaterial) : bucket;
  }

  get mirrored(): boolean {
    return transforms.isMirrored(slotOf(this.geometry));
  }
}
