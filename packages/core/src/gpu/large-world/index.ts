import type { ReadonlyVec3, vec3 } from 'gl-matrix';
import type { FrameBuffer } from '../../data/texture/frame-buffer.js';
import type { Driver } from '../../driver/driver.js';
import type { Camera } from '../../scene/camera/camera.js';
import type { HostOptions } from '../compiler/host-options.js';
import type { DeviceChanges } from '../device-changes.js';
import type { CameraUniforms } from '../tables/camera-uniforms.js';
import { OBJECT_ROWS } from './object-rows.js';
import { RelativeCamera } from './relative-camera.js';
import { hasReversedDepth, reverseDepth } from './reversed-depth.js';

/** The origin stays at zero while the camera is this near it, so that small scenes see the positions that they gave. */
const HOME = 256;
/**
 * Further out, the origin jumps in steps of this size. A shorter step keeps more precision, but repacks the lights more
 * often.
 */
const STEP = 64;

/** All that the option `largeWorld` adds to an engine. Only an engine that has it fetches this. */
export const largeWorld = {
  objectRows: OBJECT_ROWS,
  reverseDepth,

  moveOrigin({ origin, camera: { location } }: { readonly origin: ReadonlyVec3; readonly camera: Camera }): void {
    for (let axis = 0; axis < 3; axis++) {
      // Shaders must get the very same point in a float.
      const near = Math.fround(Math.round(location[axis] / STEP) * STEP);
      (origin as vec3)[axis] = Math.abs(location[axis]) < HOME ? 0 : near;
    }
  },

  createCamera(changes: DeviceChanges, origin: ReadonlyVec3 = [0, 0, 0]): CameraUniforms {
    return new RelativeCamera(changes, origin);
  },

  hostFor(driver: Driver, output: FrameBuffer | null): HostOptions['largeWorld'] {
    return hasReversedDepth(driver, output?.depth?.texture.dimension) ? 'reversed depth' : 'usual depth';
  },
};

export type LargeWorld = typeof largeWorld;
