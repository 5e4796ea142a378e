import type { Spatial } from '@engine/core';
import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { type DebugViewOptions, LineDebugState } from './line-debug-state.js';
import type { LineDrawing } from './line-drawing.js';

/** What is used of a `SkinningControl`. It is known by its shape, so that the toolkit works without the animation package. */
interface Skinned {
  readonly armature?: { readonly joints: readonly JointLike[] };
}

interface JointLike {
  readonly parent: JointLike | null;
  readonly modelMatrix: ReadonlyMat4;
}

/** An axis's length, as a share of its distance from the camera. */
const AXIS = 0.008;

/** Shows every armature through its mesh: a line for each bone, and each joint's x, y and z in red, green and blue. */
export class ArmatureDebugAppState extends LineDebugState {
  constructor(options: DebugViewOptions = {}) {
    super(options, false);
  }

  /** @internal */
  protected draw(spatial: Spatial, lines: LineDrawing): void {
    for (const control of spatial.controls as readonly Skinned[]) {
      for (const joint of control.armature?.joints ?? []) {
        const world = mat4.multiply([], spatial.worldMatrix, joint.modelMatrix);
        const origin = mat4.getTranslation([0, 0, 0], world);
        lines.color = [1, 1, 1];
        if (joint.parent)
          lines.line(spatial.localToWorld(mat4.getTranslation([0, 0, 0], joint.parent.modelMatrix)), origin);
        const length = AXIS * vec3.distance(origin, this.viewPort.camera.location);
        for (const i of [0, 1, 2]) {
          const axis = vec3.normalize([0, 0, 0], [world[4 * i], world[4 * i + 1], world[4 * i + 2]]);
          lines.color = [+(i === 0), +(i === 1), +(i === 2)];
          lines.line(origin, vec3.scaleAndAdd(axis, origin, axis, length));
        }
      }
    }
  }
}
