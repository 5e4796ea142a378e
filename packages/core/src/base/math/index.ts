export { BoundingBox } from './bounding-box.js';
export { BoundingSphere } from './bounding-sphere.js';
export { BoundingVolume, type Intersectable } from './bounding-volume.js';
export { mat3FromAxes, mat3Get, mat3InvertOrZero, mat3IsIdentity, mat3Set, mat3Zero } from './matrices.js';
export { Plane } from './plane.js';
export { PlaneSide } from './plane-side.js';
export { Ray } from './ray.js';
export { quatLookAt } from './rotations.js';
export { Triangle } from './triangle.js';
