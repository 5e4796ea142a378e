import { mat4, type vec3 } from 'gl-matrix';
import { InvalidArgumentError } from '../../base/errors.js';
import { Camera } from '../camera/camera.js';
import { AbstractControl } from '../spatial/control.js';

const world = /* @__PURE__ */ new Float64Array(16);
const location: vec3 = [0, 0, 0];
const direction: vec3 = [0, 0, 0];
const up: vec3 = [0, 0, 0];

/** Keeps a camera at its spatial, looking down the spatial's -z with its y up. */
export class CameraControl extends AbstractControl {
  readonly camera: Camera;

  constructor(camera: Camera) {
    super();
    if (!(camera instanceof Camera)) throw new InvalidArgumentError('A CameraControl needs the Camera that it moves.');
    this.camera = camera;
  }

  /** Moves the camera now. Frames do so once all controls have run, so the camera never lags behind. */
  follow(): void {
    if (!this.spatial) return;
    this.spatial.getWorldMatrix(world);
    this.camera.setLocation(mat4.getTranslation(location, world));
    for (let axis = 0; axis < 3; axis++) {
      direction[axis] = -world[8 + axis];
      up[axis] = world[4 + axis];
    }
    // A spatial with zero scale has no direction.
    if (mat4.determinant(world) !== 0) this.camera.lookAtDirection(direction, up);
  }

  afterUpdate(): void {
    this.follow();
  }

  cloneForSpatial(): CameraControl {
    const control = new CameraControl(this.camera.clone());
    control.enabled = this.enabled;
    return control;
  }
}
