import type { BoundingBox } from '../../base/math/bounding-box.js';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import type { Mesh } from '../../data/mesh/mesh.js';

/**
 * Describes to the CPU how a vertex shader moves one geometry's vertices, as in skinning. Geometries with deformers
 * still batch.
 */
export interface Deformer {
  /** If true, saving leaves it out without a warning, because a control creates it again. */
  readonly transient?: boolean;
  /** Given to the geometry's material, after those of the scene graph. */
  readonly overrides: readonly MatParamOverride[];
  /** Encloses the moved vertices, in model space. Culling reads it after each `Geometry.markDeformed()`. */
  readonly bound: BoundingBox;
  /** The geometry's mesh with its positions moved. Collisions read it when they reach the bound. */
  readonly mesh: Mesh;
}
