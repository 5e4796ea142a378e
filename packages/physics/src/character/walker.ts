import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { groupsMeet, Tree } from '../jolt/layers.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import type { CollisionObject } from '../objects/collision-object.js';
import { GhostControl } from '../objects/ghost-control.js';
import type { CollisionShape } from '../shapes/collision-shape.js';
import type { Simulation } from '../space/simulation.js';
import type { CharacterControl } from './character-control.js';
import { createShoveRule } from './shove-rule.js';

/**
 * The inner body, which others collide with, is smaller by this fraction of the radius. Otherwise it would push them
 * with unlimited force.
 */
const INSET = 0.1;
const MAX_SPEED = 500;
/** Ground that goes down more slowly than this counts as still. */
const SINKING_SPEED = 0.02;

type Filters = [
  Jolt.BroadPhaseLayerFilter,
  Jolt.ObjectLayerFilter,
  Jolt.BodyFilter,
  Jolt.ShapeFilter,
  Jolt.TempAllocator,
];

/** A character's Jolt object. It is not a rigid body, but a shape that is swept through the world in each step. */
export class Walker {
  readonly velocity: vec3 = [0, 0, 0];
  readonly control: CharacterControl;
  readonly #simulation: Simulation;
  readonly #native: Jolt.CharacterVirtual;
  readonly #stairs: Jolt.ExtendedUpdateSettings;
  readonly #shoveRule: Jolt.CharacterContactListenerJS;
  #shapes: [outer: NativeShape, inner: NativeShape];
  /** It has jumped, and has not begun to fall. Until it is clear of the ground, Jolt still finds it standing there. */
  #isRising = false;
  /** Its round end rests on the edge of a step. To Jolt, that is a steep slope. */
  #isOnEdge = false;
  /** The world's version when it last stood still. */
  #restedAt = -1;
  /** Whether it stood still in the last step, in which case a body may have fallen asleep on it. */
  #stood = false;

  constructor(control: CharacterControl, simulation: Simulation) {
    const { world } = simulation;
    const { jolt, heap } = world;
    this.control = control;
    this.#simulation = simulation;
    world.checkRoom(control.label);
    const layer = world.layers.layerOf(Tree.Moving, control);
    heap.reserve(65_536, control.label);
    this.#shapes = this.#acquire(control.shape, control.height);
    this.#native = heap.borrow(new jolt.CharacterVirtualSettings(), (settings) => {
      settings.mShape = this.#shapes[0].native;
      settings.mInnerBodyShape = this.#shapes[1].native;
      settings.mInnerBodyLayer = layer;
      settings.mMaxSlopeAngle = control.maxSlope;
      settings.mEnhancedInternalEdgeRemoval = true;
      // Only what touches the lower round end can carry it.
      settings.mSupportingVolume.SetConstant(-control.footOffset - control.radius);
      const [place, upright] = [heap.point(control.current.position), heap.rotation([0, 0, 0, 1])];
      return new jolt.CharacterVirtual(settings, place, upright, world.system);
    });
    this.#stairs = new jolt.ExtendedUpdateSettings();
    control.nativeShape = this.#shapes[0];
    world.setOwner(this.#native.GetInnerBodyID(), control);
    this.#shoveRule = createShoveRule(world);
    this.#native.SetListener(this.#shoveRule);
    this.refreshContacts();
    this.#isRising = control.drift[1] > 0;
    simulation.walkers.add(this);
  }

  get onGround(): boolean {
    const isCarried = this.#native.GetGroundState() === this.#simulation.world.jolt.EGroundState_OnGround;
    return !this.#isRising && (isCarried || this.#isOnEdge);
  }

  get groundObject(): CollisionObject | undefined {
    return this.#simulation.world.ownerOf(this.#native.GetGroundBodyID());
  }

  readPosition(out: vec3 = [0, 0, 0]): vec3 {
    return this.#simulation.world.heap.readPoint(this.#native.GetPosition(), out);
  }

  launch(velocity: ReadonlyVec3): void {
    const { drift } = this.control;
    vec3.add(drift, drift, velocity);
    this.#isRising ||= velocity[1] > 0;
    this.#restedAt = -1;
  }

  teleport(): void {
    const { position } = this.control.current;
    // Only the rotation changed, which is common, and does not matter to Jolt.
    if (vec3.exactEquals(position, this.readPosition())) return;
    this.#wakeNeighbours();
    this.#isOnEdge = false;
    this.replace();
    this.refreshContacts();
    this.#wakeNeighbours();
  }

  replace(): void {
    this.#native.SetPosition(this.#simulation.world.heap.point(this.control.current.position));
  }

  refreshContacts(): void {
    this.#native.RefreshContacts(...this.#filters());
  }

  regroup(): void {
    const { world } = this.#simulation;
    world.bodies.SetObjectLayer(this.#native.GetInnerBodyID(), world.layers.layerOf(Tree.Moving, this.control));
    world.noteEdit();
  }

  reshape(shape: CollisionShape, height: number): boolean {
    const next = this.#acquire(shape, height);
    const leeway = height < this.control.height ? 3e38 : 0.01;
    const fits = this.#native.SetShape(next[0].native, leeway, ...this.#filters());
    if (fits) {
      this.#wakeNeighbours();
      this.#native.SetInnerBodyShape(next[1].native);
    }
    for (const unused of fits ? this.#shapes : next) unused.release();
    if (fits) [this.#shapes, this.control.nativeShape] = [next, next[0]];
    return fits;
  }

  walk(seconds: number): void {
    const [control, native, simulation] = [this.control, this.#native, this.#simulation];
    const { world } = simulation;
    const { heap } = world;
    const [x, , z] = control.checkedWalk();
    if (x === 0 && z === 0 && this.#restedAt === world.version && world.activeCount === 0) return;

    const gravity = simulation.gravity[1] * control.gravityFactor;
    const { drift } = control;
    const wish: vec3 = [x, 0, z];
    native.UpdateGroundVelocity();
    const wasOnGround = this.onGround;
    let sinking = 0;
    if (wasOnGround) {
      heap.readVector(native.GetGroundVelocity(), drift);
      // A sinking platform moves only after the character, and would block it. So that part of the move skips collision
      // tests.
      if (drift[1] < -SINKING_SPEED) sinking = drift[1];
      // Apply gravity along the ground's normal. Straight down, it would make the character creep down every slope.
      else vec3.scaleAndAdd(wish, wish, heap.readVector(native.GetGroundNormal()), Math.min(gravity, 0) * seconds);
    } else {
      // Use the step's mean speed, so that a jump reaches its exact ballistic height.
      const next = Math.max(drift[1] + gravity * seconds, -control.fallSpeed);
      wish[1] = (drift[1] - next) / 2;
      drift[1] = next;
    }
    vec3.add(wish, wish, drift);
    wish[1] -= sinking;
    vec3.scale(wish, wish, Math.min(1, MAX_SPEED / vec3.length(wish)));

    native.SetMass(control.mass);
    native.SetMaxStrength(control.pushForce);
    native.SetMaxSlopeAngle(control.maxSlope);
    native.SetLinearVelocity(heap.vector(wish));
    this.#stairs.mWalkStairsStepUp = heap.vector([0, wasOnGround ? control.stepHeight : 0, 0]);
    this.#stairs.mStickToFloorStepDown = heap.vector([0, wasOnGround ? -Math.max(control.stepHeight, 0.2) : 0, 0]);
    const from = this.readPosition();
    native.ExtendedUpdate(seconds, heap.vector([0, gravity, 0]), this.#stairs, ...this.#filters());
    this.#isOnEdge = wasOnGround && this.#findsStepBelow();
    const to = this.readPosition();
    if (sinking < 0 && this.onGround)
      native.SetPosition(heap.point(vec3.scaleAndAdd(to, to, [0, sinking, 0], seconds)));
    const moved = vec3.subtract(from, to, from);
    vec3.scale(this.velocity, moved, 1 / seconds);

    // A ceiling ends a jump.
    if (!wasOnGround && drift[1] > 0) drift[1] = Math.min(drift[1], Math.max(this.velocity[1], 0));
    const clearing = drift[1] - (native.IsSupported() ? native.GetGroundVelocity().GetY() : 0);
    this.#isRising &&= clearing > 0;
    if (this.onGround) heap.readVector(native.GetGroundVelocity(), drift);

    const stands = this.onGround && vec3.length(moved) < 1e-5;
    if (stands) native.SetPosition(heap.point(control.current.position));
    else if (this.#stood) this.#wakeNeighbours();
    else world.version++;
    this.#stood = stands;
    this.#restedAt = stands ? world.version : -1;
    // The inner body collides even while asleep. Awake, it would keep the world from resting.
    world.bodies.DeactivateBody(native.GetInnerBodyID());
    simulation.list(control, simulation.step);
    if (simulation.contacts.isWatching) this.#tellContacts();
  }

  destroy(): void {
    const { world, walkers } = this.#simulation;
    walkers.delete(this);
    this.#wakeNeighbours();
    world.setOwner(this.#native.GetInnerBodyID(), undefined);
    world.jolt.destroy(this.#native);
    world.jolt.destroy(this.#stairs);
    world.jolt.destroy(this.#shoveRule);
    for (const shape of this.#shapes) shape.release();
    this.control.nativeShape = undefined;
  }

  #findsStepBelow(): boolean {
    const { world, queries } = this.#simulation;
    if (this.#native.GetGroundState() !== world.jolt.EGroundState_OnSteepGround) return false;
    const { footOffset, maxSlope, radius, stepHeight } = this.control;
    const center = vec3.add([], this.readPosition(), [0, footOffset + radius, 0]);
    const [hit] = queries.ray(center, [0, -radius - stepHeight, 0], this.#meets, true);
    return hit?.normal[1] >= Math.cos(maxSlope);
  }

  #acquire(shape: CollisionShape, height: number): [NativeShape, NativeShape] {
    const { shapes } = this.#simulation.world;
    const inner = this.control.capsule(height, INSET * this.control.radius);
    return [shapes.acquire(shape), shapes.acquire(inner)];
  }

  #wakeNeighbours(): void {
    const { world } = this.#simulation;
    world.wakeAround(world.bodyOf(this.#native.GetInnerBodyID()));
  }

  /** The character does not collide with what it carries, such as a sword or its ragdoll's bones. */
  readonly #meets = (other: CollisionObject): boolean => {
    const { spatial } = this.control;
    if (other instanceof GhostControl || other === this.control || !groupsMeet(this.control, other)) return false;
    return !(spatial && (other.node === spatial || other.node?.hasAncestor(spatial)));
  };

  #filters(): Filters {
    const { world } = this.#simulation;
    return [world.anyTree, world.anyLayer, world.filter(this.#meets), world.anyShape, world.root.GetTempAllocator()];
  }

  #tellContacts(): void {
    const { world, contacts } = this.#simulation;
    const list = this.#native.GetActiveContacts();
    for (let i = 0; i < list.size(); i++) {
      const contact = list.at(i);
      const other = contact.mHadCollision && world.ownerOf(contact.mBodyB);
      if (!other) continue;
      contacts.touch(
        this.control,
        other,
        world.heap.readPoint(contact.mPosition),
        world.heap.readVector(contact.mContactNormal),
      );
    }
  }
}
