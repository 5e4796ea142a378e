import type { vec3 } from 'gl-matrix';
import type { Ray } from '../../base/math/ray.js';

/** How large a pixel is in the world, along a ray that came through one. */
export interface RayFootprint {
  /** The camera's direction. Pixels are measured across it. */
  readonly axis: vec3;
  /** A pixel's size at the ray's origin, and its growth for each unit along the ray. */
  readonly size: number;
  readonly growth: number;
}

export const footprints: WeakMap<Ray, RayFootprint> = /* @__PURE__ */ new WeakMap();
