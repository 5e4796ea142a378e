import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3, vec4 } from 'gl-matrix';
import { LargeCameraStruct } from '../../data/material/large-camera-struct.js';
import type { Camera } from '../../scene/camera/camera.js';
import type { DeviceChanges } from '../device-changes.js';
import { type CameraPlace, CameraUniforms } from '../tables/camera-uniforms.js';

/** How much a shader's products can be off in reversed clip z, for each unit of the numbers that go into them. */
const ROUNDING = 2 ** -22;

const place = {
  viewMatrix: new Float64Array(16),
  viewProjectionMatrix: new Float64Array(16),
  worldMatrix: new Float64Array(16),
  location: new Float64Array(3),
};
const fit: vec4 = [0, 0, 0, 0];

/** A camera's block with the origin taken off in doubles, before anything is rounded to floats. */
export class RelativeCamera extends CameraUniforms {
  readonly #fields = this.buffer.mapStructs(LargeCameraStruct.bind('std140')).get();
  /** The viewport's own, which moves. */
  readonly #origin: ReadonlyVec3;
  readonly #seenOrigin: vec3 = [0, 0, 0];

  constructor(changes: DeviceChanges, origin: ReadonlyVec3) {
    super(changes, LargeCameraStruct.bind('std140').size);
    this.#origin = origin;
  }

  override update(camera: Camera, x: number, y: number, shift?: readonly number[]): boolean {
    if (!vec3.exactEquals(this.#origin, this.#seenOrigin)) this.invalidate();
    vec3.copy(this.#seenOrigin, this.#origin);
    return super.update(camera, x, y, shift);
  }

  protected override placeOf(camera: Camera): CameraPlace {
    const origin = this.#origin;
    mat4.translate(place.viewMatrix, camera.viewMatrix, origin);
    mat4.translate(place.viewProjectionMatrix, camera.viewProjectionMatrix, origin);
    mat4.copy(place.worldMatrix, camera.worldMatrix);
    for (let axis = 0; axis < 3; axis++) place.worldMatrix[12 + axis] -= origin[axis];
    vec3.subtract(place.location, camera.location, origin);
    this.#fields.worldOrigin.set(origin);
    this.#fields.depthFit.set(fitDepth(camera.projectionMatrix, vec3.length(place.location)));
    return place;
  }
}

/** With a parallel projection or a tilted near plane, z does not follow from w. No vertex is then near enough the fit. */
function fitDepth(p: ReadonlyMat4, fromOrigin: number): vec4 {
  if (p[11] === 0 || p[2] !== 0 || p[6] !== 0 || p[3] !== 0 || p[7] !== 0) return vec4.zero(fit);
  const slope = p[10] / p[11];
  const widest = Math.max(1, 1 / Math.abs(p[0]), 1 / Math.abs(p[5]));
  return vec4.set(fit, (1 - slope) / 2, (slope * p[15] - p[14]) / 2, ROUNDING * widest, 2 * ROUNDING * fromOrigin);
}
