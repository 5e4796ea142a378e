import { AbstractControl, quatLookAt, type RenderManager, type Savers, type ViewPort } from '@engine/core';
import { quat, vec3, vec4 } from 'gl-matrix';
import { checkWord } from '../checks.js';

const ALIGNMENTS = ['Screen', 'Camera', 'AxialY', 'AxialZ'] as const;

/**
 * `Screen` lies flat on the screen, and `Camera` faces the camera's position. `AxialY` turns only about its parent's y
 * axis, as a tree does. `AxialZ` turns only about its z axis, and shows its +y side to the camera, as a beam does.
 */
export type BillboardAlignment = (typeof ALIGNMENTS)[number];

const toParent: quat = [0, 0, 0, 1];
const rotation: quat = [0, 0, 0, 1];
const current: quat = [0, 0, 0, 1];
const toCamera: vec3 = [0, 0, 0];

/** Turns its spatial's +z side to the camera of each viewport that draws it. */
export class BillboardControl extends AbstractControl {
  alignment: BillboardAlignment;

  constructor(alignment: BillboardAlignment = 'Screen') {
    super();
    this.alignment = checkWord("A billboard's alignment", alignment, ALIGNMENTS);
  }

  /** For `registerSavable` and the exporter of `@engine/loaders`. */
  static async loadSavers(): Promise<Savers> {
    return (await import('./billboard-saver.js')).savers;
  }

  render(_renderManager: RenderManager, { camera }: ViewPort): void {
    const { spatial, alignment } = this;
    if (!spatial) return;
    quat.identity(toParent);
    for (let at = spatial.parent; at; at = at.parent) quat.multiply(toParent, at.getLocalRotation(rotation), toParent);
    quat.conjugate(toParent, toParent);
    if (camera.isParallelProjection) vec3.negate(toCamera, camera.direction);
    else vec3.subtract(toCamera, camera.location, spatial.getWorldTranslation(toCamera));

    if (alignment === 'Screen' || vec3.squaredLength(toCamera) === 0) {
      quat.multiply(rotation, toParent, camera.rotation);
    } else if (alignment === 'Camera') {
      quat.multiply(rotation, toParent, quatLookAt(rotation, toCamera, camera.up));
    } else {
      vec3.transformQuat(toCamera, toCamera, toParent);
      quat.identity(rotation);
      if (alignment === 'AxialY') quat.rotateY(rotation, rotation, Math.atan2(toCamera[0], toCamera[2]));
      else quat.rotateZ(rotation, rotation, Math.atan2(-toCamera[0], toCamera[1]));
    }
    // Setting the same rotation would make a still scene cull and upload again.
    if (vec4.squaredDistance(rotation, spatial.getLocalRotation(current)) > 1e-12) spatial.setLocalRotation(rotation);
  }

  cloneForSpatial(): BillboardControl {
    return Object.assign(new BillboardControl(this.alignment), { enabled: this.enabled });
  }
}
