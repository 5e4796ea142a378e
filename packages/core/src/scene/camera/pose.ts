import { mat4, quat, vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';

/** Where a camera is and how it is turned. Cameras that wrap one another share one. */
export class Pose {
  readonly location: vec3 = [0, 0, 0];
  readonly rotation: quat = [0, 0, 0, 1];
  /** The last point looked at. It tells a change of mode which depth to keep at the same size. */
  readonly focus: vec3 = [0, 0, 0];

  readonly direction: vec3 = [0, 0, -1];
  readonly left: vec3 = [-1, 0, 0];
  readonly up: vec3 = [0, 1, 0];
  readonly worldMatrix: mat4 = mat4.identity(new Float64Array(16));
  readonly viewMatrix: mat4 = mat4.identity(new Float64Array(16));
  version = 0;

  readonly #seenLocation: vec3 = [0, 0, 0];
  readonly #seenRotation: quat = [0, 0, 0, 1];

  /**
   * Brings the derived values up to date, or undoes a change that is not a valid pose. Changes are found by
   * comparison, so `location` and `rotation` may also be the `out` of a gl-matrix call.
   */
  refresh(): this {
    const { location, rotation, worldMatrix: world } = this;
    if (vec3.exactEquals(location, this.#seenLocation) && quat.exactEquals(rotation, this.#seenRotation)) return this;

    const length = quat.length(rotation);
    if (!(length > 0 && Number.isFinite(length + location[0] + location[1] + location[2]))) {
      const given = `[${location}] and [${rotation}]`;
      vec3.copy(location, this.#seenLocation);
      quat.copy(rotation, this.#seenRotation);
      throw new InvalidArgumentError(
        `A camera needs a finite location and a finite rotation that is not zero, not ${given}.`,
      );
    }
    if (Math.abs(length - 1) > 1e-12) quat.normalize(rotation, rotation);
    vec3.copy(this.#seenLocation, location);
    quat.copy(this.#seenRotation, rotation);

    mat4.fromRotationTranslation(world, rotation, location);
    mat4.invert(this.viewMatrix, world);
    // Subtracting from zero, unlike negating, never gives -0.
    vec3.set(this.left, 0 - world[0], 0 - world[1], 0 - world[2]);
    vec3.set(this.up, world[4], world[5], world[6]);
    vec3.set(this.direction, 0 - world[8], 0 - world[9], 0 - world[10]);
    this.version++;
    return this;
  }
}
