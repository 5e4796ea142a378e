import type { Spatial } from '@engine/core';
import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkGroups, checkRotation, checkVector } from '../checks.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import type { CollisionShape } from '../shapes/collision-shape.js';
import { type CollisionListener, CollisionListeners } from '../space/collision-events.js';
import { ParentSpace, Pose, readPose } from '../space/pose.js';
import type { Simulation } from '../space/simulation.js';
import { PhysicsControl } from './physics-control.js';

/** The collision groups of a body, character or ghost. */
export interface CollisionOptions {
  /** The groups that it is in, as 16 bits. 1 by default. */
  readonly collisionGroup?: number;
  /** The groups that it collides with, as 16 bits. 1 by default. */
  readonly collideWithGroups?: number;
}

const transform = /* @__PURE__ */ new Float64Array(10);
const shown = /* @__PURE__ */ new Pose();

function differ(a: Float64Array, b: Float64Array, from: number, to: number): boolean {
  for (let i = from; i < to; i++) if (a[i] !== b[i]) return true;
  return false;
}

/** What has a shape and a place in a space: a rigid body, a character or a ghost. */
export abstract class CollisionObject extends PhysicsControl {
  /** @internal After the last step, and the one before. What is drawn lies between them. */
  readonly current: Pose = new Pose();
  /** @internal */
  readonly previous: Pose = new Pose();
  /** @internal Of its spatial, in the world. */
  readonly scale: vec3 = [1, 1, 1];
  /** @internal */
  readonly listeners: CollisionListeners = new CollisionListeners();
  /** @internal */
  nativeShape: NativeShape | undefined;
  /** @internal The latest step that it is awake in. */
  awakeIn = -1;
  /** @internal Whether it is in the simulation's list of those that move. */
  isListed = false;
  /** @internal Whether the next move of its spatial is the one that `show` has just made. */
  isShowing = false;
  /** The spatial's local transform as last read or written here. Any difference from it is an edit by the application. */
  readonly #known = new Float64Array(10);
  #collisionGroup = 1;
  #collideWithGroups = 1;

  abstract get shape(): CollisionShape | undefined;

  /** In the world, after the last step. Setting it moves the object and its spatial there at once. */
  get physicsLocation(): vec3 {
    const [x, y, z] = this.pose().position;
    return [x, y, z];
  }

  set physicsLocation(location: ReadonlyVec3) {
    const checked = checkVector('physicsLocation', location);
    this.#place(({ position }) => vec3.copy(position, checked));
  }

  /** In the world, after the last step. */
  get physicsRotation(): quat {
    return quat.copy([0, 0, 0, 1], this.pose().rotation);
  }

  set physicsRotation(rotation: ReadonlyQuat) {
    const checked = checkRotation('physicsRotation', rotation);
    this.#place((pose) => quat.copy(pose.rotation, checked));
  }

  /** The groups that it is in, as 16 bits. 1 by default. */
  get collisionGroup(): number {
    return this.#collisionGroup;
  }

  set collisionGroup(group: number) {
    this.#regroup(checkGroups('collisionGroup', group), this.#collideWithGroups);
  }

  /**
   * A mask of the groups that it collides with. Two objects collide if either one's mask includes the other. 1 by
   * default.
   */
  get collideWithGroups(): number {
    return this.#collideWithGroups;
  }

  set collideWithGroups(groups: number) {
    this.#regroup(this.#collisionGroup, checkGroups('collideWithGroups', groups));
  }

  /**
   * Calls the listener when this object, as `objectA`, begins to touch another. Returns a function that removes the
   * listener.
   */
  addCollisionListener(listener: CollisionListener): () => void {
    return this.listeners.add('collision', listener, () => this.simulation?.contacts.review(this));
  }

  /** Calls the listener when this object stops touching another. Returns a function that removes the listener. */
  addSeparationListener(listener: CollisionListener): () => void {
    return this.listeners.add('separation', listener, () => this.simulation?.contacts.review(this));
  }

  /** @internal The spatial that events and queries name. */
  get node(): Spatial | null {
    return this.spatial;
  }

  /** @internal For messages. */
  get label(): string {
    return this.node ? `The body of "${this.node.name}"` : 'A body';
  }

  /** @internal Whether the simulation moves the spatial, and not the other way round. */
  abstract get leads(): boolean;
  /** @internal Makes its part in Jolt, at `current`. */
  protected abstract create(simulation: Simulation): void;
  /** @internal */
  protected abstract destroy(simulation: Simulation): void;
  /** @internal Its part in Jolt jumps to `current`. */
  protected abstract teleport(simulation: Simulation): void;
  /** @internal */
  protected abstract regroup(simulation: Simulation): void;
  /** @internal `scale` has changed. */
  protected rescale(_simulation: Simulation): void {}
  /** @internal Tells Jolt again where it is, once Jolt's origin has moved. Nothing is woken. */
  abstract replace(simulation: Simulation): void;
  /** @internal Once all objects have been told. */
  reconnect(): void {}
  /** @internal */
  fallAsleep(_simulation: Simulation): void {}
  /** @internal Sets `current` from Jolt. */
  readBack(_simulation: Simulation): void {}

  /** @internal */
  join(simulation: Simulation): void {
    if (this.spatial) this.#read(this.spatial, this.current, this.scale);
    this.previous.copy(this.current);
    this.create(simulation);
    simulation.objects.add(this);
    simulation.origin?.note(this);
    simulation.contacts.review(this);
  }

  /** @internal */
  leave(simulation: Simulation): void {
    simulation.objects.delete(this);
    simulation.contacts.forget(this);
    simulation.contacts.review(this);
    simulation.unlist(this);
    this.destroy(simulation);
    // So that enabling it again carries on from the last step, and not from what was drawn.
    if (this.enabled || !this.leads || !this.spatial) return;
    if (differ(this.spatial.getLocalTransform(transform), this.#known, 0, 10)) return;
    this.#write(this.spatial, this.current, new ParentSpace(this.spatial.parent));
  }

  /** @internal */
  follow(simulation: Simulation, reattached: boolean): void {
    const spatial = this.spatial as Spatial;
    spatial.getLocalTransform(transform);
    const shifted = reattached || differ(transform, this.#known, 0, 3);
    const turned = reattached || differ(transform, this.#known, 3, 7);
    const [pose, scale] = [new Pose(), vec3.zero([])];
    this.#read(spatial, pose, scale);
    if (!this.leads) this.moveTo(simulation, pose);
    else {
      // If only its parent moved, it stays where it is in the world.
      for (const each of [this.current, this.previous]) {
        if (shifted) vec3.copy(each.position, pose.position);
        if (turned) quat.copy(each.rotation, pose.rotation);
      }
      if (shifted || turned) this.teleport(simulation);
      this.show(simulation.fraction, new ParentSpace(spatial.parent));
      this.isShowing = false;
    }
    if ([0, 1, 2].every((i) => Math.abs(scale[i] - this.scale[i]) <= 1e-4 * Math.abs(scale[i]))) return;
    vec3.copy(this.scale, scale);
    this.rescale(simulation);
  }

  /** @internal For one that does not lead. */
  moveTo(simulation: Simulation, pose: Pose): void {
    if (pose.equals(this.current)) return;
    this.previous.copy(this.current.copy(pose));
    this.teleport(simulation);
  }

  /** @internal Puts its spatial a share of the way through the last step. */
  show(fraction: number, parent: ParentSpace): void {
    if (this.spatial) this.isShowing = this.#write(this.spatial, this.drawnPose(fraction, shown), parent);
  }

  /** @internal */
  drawnPose(fraction: number, out: Pose): Pose {
    return out.mix(this.previous, this.current, fraction);
  }

  /** @internal `current`, which is first brought up to date. */
  pose(): Pose {
    if (!this.settled() && this.spatial) readPose(this.spatial, this.current, this.scale);
    return this.current;
  }

  /** @internal Gives a new object the options that all have. */
  protected get groups(): CollisionOptions {
    return { collisionGroup: this.#collisionGroup, collideWithGroups: this.#collideWithGroups };
  }

  #read(spatial: Spatial, pose: Pose, scale: vec3): void {
    spatial.getLocalTransform(this.#known);
    readPose(spatial, pose, scale);
    checkVector(`The world translation of "${spatial.name}"`, pose.position);
    checkRotation(`The world rotation of "${spatial.name}"`, pose.rotation);
  }

  /** Returns whether that changed anything. If not, an engine that draws on demand can rest. */
  #write(spatial: Spatial, pose: Pose, parent: ParentSpace): boolean {
    const known = this.#known;
    for (let i = 0; i < 10; i++) transform[i] = known[i];
    parent.toLocal(pose, transform);
    let change = 0;
    for (let i = 0; i < 7; i++) change = Math.max(change, Math.abs(transform[i] - known[i]));
    // Setting a rotation normalises it, which may alter its last bit.
    if (change < 2e-7) return false;
    spatial.setLocalTransform(transform).getLocalTransform(known);
    return true;
  }

  /** The part that is not set goes on being interpolated, so a character that is turned in each frame walks smoothly. */
  #place(set: (pose: Pose) => void): void {
    set(this.pose());
    const { simulation } = this;
    set(this.previous);
    if (simulation) this.teleport(simulation);
    if (!this.spatial) return;
    this.spatial.getLocalTransform(this.#known);
    const pose = simulation && this.leads ? this.drawnPose(simulation.fraction, shown) : this.current;
    this.#write(this.spatial, pose, new ParentSpace(this.spatial.parent));
  }

  #regroup(collisionGroup: number, collideWithGroups: number): void {
    // This throws if the world has too many combinations, while nothing has changed yet.
    this.simulation?.world.layers.layerOf(0, { collisionGroup, collideWithGroups });
    this.#collisionGroup = collisionGroup;
    this.#collideWithGroups = collideWithGroups;
    if (this.simulation) this.regroup(this.simulation);
  }
}
