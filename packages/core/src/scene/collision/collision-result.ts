import type { vec3 } from 'gl-matrix';
import type { Triangle } from '../../base/math/triangle.js';
import type { Geometry } from '../spatial/geometry.js';

/** One contact. It shares no arrays with anything else, and is in world space when a spatial was hit. */
export interface CollisionResult {
  /** From the ray's origin, or the centre of the volume or of the second model, to the contact point. */
  readonly distance: number;
  readonly contactPoint: vec3;
  /** The unit normal of what was hit. A triangle's is that of its front face, whichever face was hit. */
  readonly contactNormal: vec3;
  /** The triangle that was hit, with its corners in the mesh's order; null for a volume. */
  readonly triangle: Triangle | null;
  /** The triangle's number in `mesh.readTriangles()`, or -1 if it is not of a mesh. */
  readonly triangleIndex: number;
  /** Which instance was hit, of a mesh that has `InstanceData`. */
  readonly instanceIndex?: number;
  /** Which point was hit, or which point starts the segment that was. */
  readonly pointIndex?: number;
  /** The geometry that was hit, or null if the test was not against a spatial. */
  readonly geometry: Geometry | null;
  /** When two things made of triangles were tested, the other fields describe the first, and this the second. */
  readonly other?: Pick<CollisionResult, 'triangle' | 'triangleIndex' | 'instanceIndex' | 'geometry'>;
}
