import type { BoundingBox } from '../../base/math/bounding-box.js';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import type { Mesh } from '../../data/mesh/mesh.js';

/** What a vertex shader does to one geometry, told to the CPU. Geometries with deformers still batch. */
export interface Deformer {
  /** Says that a control makes it again, so that saving leaves it out without a warning. */
  readonly transient?: boolean;
  /** Given to the geometry's material, after those of the scene graph. */
  readonly overrides: readonly MatParamOverride[];
  /** Encloses the moved vertices, in model space. Culling reads it after each `Geometry.markDeformed()`. */
  readonly bound: BoundingBox;
  /** The geometry's mesh with its positions moved. Collisions read it when they reach the bound. */
  readonly mesh: Mesh;
}
