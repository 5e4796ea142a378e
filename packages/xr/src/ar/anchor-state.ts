import { InvalidArgumentError, Spatial } from '@engine/core';
import { mat4, quat } from 'gl-matrix';
import { createMatrix, setWorldPose } from '../poses.js';
import { XRFeatureState } from '../session/feature-state.js';
import type { XRMode } from '../session/support.js';

interface Tie {
  readonly settle: (anchored: boolean) => void;
  readonly stopListening: () => void;
  asked: boolean;
  anchor: XRAnchor | undefined;
}

const world = /* @__PURE__ */ createMatrix();

/** Keeps spatials at fixed places in the real world, as the device refines its tracking. */
export class XRAnchorState extends XRFeatureState {
  readonly #ties = new Map<Spatial, Tie>();

  override featuresFor(mode: XRMode): readonly string[] {
    return mode === 'immersive-ar' ? ['anchors'] : [];
  }

  /**
   * Ties a spatial to the real spot where it now is, until `release` or the end of the session. Resolves to whether the
   * device made an anchor. If not, the spatial just stays where it is.
   */
  async anchor(spatial: Spatial): Promise<boolean> {
    if (!(spatial instanceof Spatial))
      throw new InvalidArgumentError(`Only a spatial can be anchored, not ${spatial}.`);
    this.release(spatial);
    if (!this.initialized || !this.enabled || !this.xr.mode) return false;
    const stopListening = this.xr.on('exit', () => this.release(spatial));
    return new Promise((settle) => this.#ties.set(spatial, { settle, stopListening, asked: false, anchor: undefined }));
  }

  /**
   * Removes a spatial's anchor, and leaves it where it is. Devices track few anchors, so release what you remove from
   * the scene.
   */
  release(spatial: Spatial): void {
    const tie = this.#ties.get(spatial);
    this.#ties.delete(spatial);
    tie?.stopListening();
    tie?.anchor?.delete();
    tie?.settle(false);
  }

  protected override onDisable(): void {
    super.onDisable();
    for (const spatial of this.#ties.keys()) this.release(spatial);
  }

  protected override onFrame(frame: XRFrame): void {
    const { rig, space } = this.xr;
    for (const [spatial, tie] of this.#ties) {
      if (!tie.asked) void this.#create(frame, spatial, tie);
      const { anchor } = tie;
      const pose = anchor && frame.trackedAnchors?.has(anchor) && frame.getPose(anchor.anchorSpace, space as XRSpace);
      if (pose) setWorldPose(spatial, mat4.multiply(world, rig.getWorldMatrix(world), pose.transform.matrix));
    }
  }

  /** Anchors can be made only during a frame. */
  async #create(frame: XRFrame, spatial: Spatial, tie: Tie): Promise<void> {
    tie.asked = true;
    const { rig, space } = this.xr;
    const [x, y, z] = rig.worldToLocal(spatial.worldTranslation);
    const turn = quat.multiply([0, 0, 0, 1], quat.conjugate([0, 0, 0, 1], rig.worldRotation), spatial.worldRotation);
    const pose = new XRRigidTransform({ x, y, z }, { x: turn[0], y: turn[1], z: turn[2], w: turn[3] });
    const granted = frame.session.enabledFeatures?.includes('anchors') !== false;
    const anchor = granted ? await frame.createAnchor?.(pose, space as XRSpace)?.catch(() => undefined) : undefined;
    if (this.#ties.get(spatial) !== tie) return anchor?.delete();
    tie.anchor = anchor;
    if (anchor) tie.settle(true);
    else this.release(spatial);
  }
}
