import {
  AbstractControl,
  BoundingBox,
  type Deformer,
  Geometry,
  InvalidArgumentError,
  type MatParamOverride,
  Mesh,
  type Spatial,
} from '@engine/core';
import { quat, vec3 } from 'gl-matrix';

const NONE: readonly MatParamOverride[] = [];
const [own, wanted]: vec3[] = [
  [0, 0, 0],
  [0, 0, 0],
];
const [ownTurn, wantedTurn]: quat[] = [
  [0, 0, 0, 1],
  [0, 0, 0, 1],
];

/** Deforms a decal along with its surface. Collisions get an empty mesh, so rays reach the surface itself. */
class Follower implements Deformer {
  readonly transient = true;
  readonly bound = new BoundingBox();
  readonly mesh = new Mesh();
  overrides = NONE;
}

/**
 * Keeps a decal's geometry beside its surface in the scene graph, with the same transform, joints and morph weights.
 * `projectDecal` adds one to each geometry that it makes.
 */
export class DecalControl extends AbstractControl {
  readonly surface: Geometry;
  readonly #follower = new Follower();

  constructor(surface: Geometry) {
    super();
    if (!(surface instanceof Geometry)) throw new InvalidArgumentError('A DecalControl needs the Geometry to follow.');
    this.surface = surface;
  }

  /** Follows the surface now. Frames do so once all controls have run, so a decal never lags behind. */
  afterUpdate(): void {
    const { spatial: decal, surface } = this;
    if (!(decal instanceof Geometry)) return;
    if (decal.parent !== surface.parent) {
      decal.removeFromParent();
      surface.parent?.attachChild(decal);
    }
    if (!vec3.exactEquals(decal.getLocalTranslation(own), surface.getLocalTranslation(wanted)))
      decal.setLocalTranslation(wanted);
    if (!vec3.exactEquals(decal.getLocalScale(own), surface.getLocalScale(wanted))) decal.setLocalScale(wanted);
    if (!quat.exactEquals(decal.getLocalRotation(ownTurn), surface.getLocalRotation(wantedTurn)))
      decal.setLocalRotation(wantedTurn);
    if (decal.ignoreTransform !== surface.ignoreTransform) decal.ignoreTransform = surface.ignoreTransform;
    if (decal.localCullHint !== surface.localCullHint) decal.cullHint = surface.localCullHint;
    const shadowMode = surface.shadowMode.endsWith('Receive') ? 'Receive' : 'Off';
    if (decal.localShadowMode !== shadowMode) decal.shadowMode = shadowMode;
    this.#followShape(decal);
  }

  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): DecalControl {
    const control = new DecalControl((clones.get(this.surface) as Geometry | undefined) ?? this.surface);
    control.enabled = this.enabled;
    return control;
  }

  #followShape(decal: Geometry): void {
    const follower = this.#follower;
    const { deformer } = this.surface;
    const overrides = deformer?.overrides ?? NONE;
    const known = follower.overrides;
    if (
      decal.deformer !== follower ||
      overrides.length !== known.length ||
      overrides.some((each, i) => each !== known[i])
    ) {
      follower.overrides = overrides;
      decal.deformer = follower;
    }
    const bound = deformer?.bound ?? decal.mesh.bound;
    vec3.set(wanted, bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1));
    if (vec3.exactEquals(follower.bound.center, bound.center) && vec3.exactEquals(follower.bound.extents, wanted))
      return;
    vec3.copy(follower.bound.center, bound.center);
    vec3.copy(follower.bound.extents, wanted);
    decal.markDeformed();
  }
}
