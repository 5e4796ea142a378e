export { BoundingBox } from './bounding-box.js';
export { BoundingSphere } from './bounding-sphere.js';
export { BoundingVolume, type Intersectable } from './bounding-volume.js';
export { Plane } from './plane.js';
export { PlaneSide } from './plane-side.js';
export { mat3FromAxes, quatLookAt } from './rotations.js';
