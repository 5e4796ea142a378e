import { applyOptions } from '../checks.js';
import { groupsMeet, Tree } from '../jolt/layers.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import type { CollisionShape } from '../shapes/collision-shape.js';
import type { PhysicsOverlap } from '../space/queries.js';
import type { Simulation } from '../space/simulation.js';
import type { CollisionObject, CollisionOptions } from './collision-object.js';
import { ShapedObject } from './shaped-object.js';

/** Settings for a `GhostControl`. Each is also a property of the control, and is described there. */
export interface GhostOptions extends CollisionOptions {
  readonly shape?: CollisionShape;
  readonly applyScale?: boolean;
}

/**
 * A trigger volume, which follows its spatial and blocks nothing. It lists what overlaps it, and its listeners are told
 * what enters and leaves.
 */
export class GhostControl extends ShapedObject {
  constructor(options: GhostOptions = {}) {
    super();
    applyOptions(this, 'A ghost', options);
  }

  /**
   * The objects that overlap it now, including static and sleeping bodies, characters and ghosts. Those on its own
   * spatial are left out.
   */
  get overlappingObjects(): CollisionObject[] {
    const simulation = this.settled();
    return simulation ? this.overlaps(simulation).map(({ object }) => object) : [];
  }

  cloneForSpatial(): GhostControl {
    return new GhostControl(this.options);
  }

  /** @internal */
  get options(): GhostOptions & { readonly enabled: boolean } {
    return { ...this.groups, shape: this.givenShape, applyScale: this.applyScale, enabled: this.enabled };
  }

  /** @internal */
  get leads(): boolean {
    return false;
  }

  /** @internal */
  overlaps({ queries }: Simulation): PhysicsOverlap[] {
    const accepts = (other: CollisionObject): boolean =>
      other !== this && !(this.node && other.node === this.node) && groupsMeet(this, other);
    return queries.overlap((this.nativeShape as NativeShape).native, this.current, accepts);
  }

  /** @internal */
  protected get needsVolume(): boolean {
    return true;
  }

  /** @internal */
  protected get tree(): Tree {
    return Tree.Ghost;
  }

  /** @internal */
  protected describe(settings: Jolt.BodyCreationSettings): void {
    settings.mIsSensor = true;
  }
}
