import { callGuarded, type Spatial } from '@engine/core';
import type { vec3 } from 'gl-matrix';
import type { Walker } from '../character/walker.js';
import { PhysicsError } from '../errors.js';
import type { JoltModule } from '../jolt/load-jolt.js';
import { World } from '../jolt/world.js';
import type { CollisionObject } from '../objects/collision-object.js';
import { Contacts } from './contacts.js';
import { Members } from './members.js';
import { PhysicsSpace } from './physics-space.js';
import { ParentSpace } from './pose.js';
import { Queries } from './queries.js';
import { RovingOrigin } from './roving-origin.js';

export interface Stepper {
  beforeStep(simulation: Simulation, seconds: number): void;
}

/** What moves more than its own spatial, as a vehicle does its wheels. */
export interface Follower {
  afterShow(simulation: Simulation): void;
}

function depthOf(spatial: Spatial | null): number {
  let depth = 0;
  for (let at = spatial; at; at = at.parent) depth++;
  return depth;
}

/** Steps one world and writes its poses to the scene. Both cost time in proportion to the number of awake objects. */
export class Simulation {
  readonly world: World<CollisionObject>;
  readonly space: PhysicsSpace = new PhysicsSpace(this);
  readonly members: Members = new Members(this);
  readonly contacts: Contacts;
  readonly queries: Queries;
  /** Absent where the application has fixed the origin. */
  readonly origin: RovingOrigin | undefined;
  readonly objects: Set<CollisionObject> = new Set();
  readonly steppers: Set<Stepper> = new Set();
  readonly walkers: Set<Walker> = new Set();
  readonly followers: Set<Follower> = new Set();
  readonly gravity: vec3 = [0, 0, 0];
  /** The numbers of the present or last step, and of the present or next frame. */
  step = 0;
  frame = 0;
  /** How far through its frame's time the present step ends. */
  shareOfFrame = 1;
  /** How far through the last step the scene is shown. */
  fraction = 1;
  /** Those that are awake, or have yet to be shown where they stopped. */
  #moving: CollisionObject[] = [];
  #hasLeavers = false;
  #errors: unknown[] = [];
  readonly #parent = new ParentSpace();

  constructor(jolt: JoltModule, maxBodies: number, origin: vec3 | undefined) {
    this.world = new World(jolt, maxBodies, origin ?? [0, 0, 0]);
    this.origin = origin ? undefined : new RovingOrigin(this);
    this.world.system.SetGravity(this.world.heap.vector(this.gravity));
    this.contacts = new Contacts(this);
    this.queries = new Queries(this.world);
  }

  /** Queues an error that no call of the application's caused. It reaches the engine in the next frame. */
  report(error: unknown): void {
    this.#errors.push(error);
  }

  raiseErrors(): void {
    for (const error of this.#errors.splice(0)) {
      callGuarded(() => {
        throw error;
      });
    }
  }

  list(object: CollisionObject, awakeIn: number): void {
    object.awakeIn = awakeIn;
    if (object.isListed) return;
    this.#dropLeavers();
    object.isListed = true;
    this.#moving.push(object);
  }

  unlist(object: CollisionObject): void {
    this.#hasLeavers ||= object.isListed;
    object.isListed = false;
  }

  advance(seconds: number): void {
    const { world, contacts } = this;
    this.members.settle();
    this.#dropLeavers();
    this.origin?.follow();
    this.step++;
    for (const stepper of this.steppers) stepper.beforeStep(this, seconds);
    // Characters move after the platforms, whose velocities they take.
    for (const walker of this.walkers) {
      try {
        walker.walk(seconds);
      } catch (error) {
        this.report(error);
      }
    }
    if (world.activeCount > 0) world.step(seconds);
    contacts.endMissing(this.#moving);
    world.forEachActive(this.#listAwake);
    for (const object of this.#moving) {
      object.previous.copy(object.current);
      object.readBack(this);
      if (!object.current.isSound) this.#expel(object);
    }
    this.members.settle();
    contacts.checkGhosts();
    contacts.deliver();
  }

  show(fraction: number): void {
    this.members.settle();
    this.#dropLeavers();
    this.fraction = fraction;
    const moving = this.#moving;
    if (moving.length === 0) return;
    const nested: CollisionObject[] = [];
    let parent: Spatial | null | undefined;
    let isNested = false;
    for (const object of moving) {
      if (!object.spatial || !object.leads) continue;
      if (object.spatial.parent !== parent) {
        parent = object.spatial.parent;
        isNested = parent !== null && this.members.hasControlAbove(parent);
        if (!isNested) this.#parent.set(parent);
      }
      if (isNested) nested.push(object);
      else object.show(fraction, this.#parent);
    }
    // Nested bodies go last, parents first, because each needs its parent's new transform.
    parent = undefined;
    for (const object of nested.sort((a, b) => depthOf(a.spatial) - depthOf(b.spatial))) {
      if (object.spatial?.parent !== parent) this.#parent.set(object.spatial?.parent ?? null);
      parent = object.spatial?.parent;
      object.show(fraction, this.#parent);
    }
    for (const follower of this.followers) follower.afterShow(this);
    for (const object of moving)
      if (object.awakeIn < this.step && object.previous.equals(object.current)) this.unlist(object);
    // Settle now, or the application's next edit would be mistaken for one of these moves.
    this.members.settle();
  }

  /** Extreme masses, joints and forces can overflow Jolt's floats. That must not spread, nor reach the scene. */
  #expel(object: CollisionObject): void {
    object.current.copy(object.previous);
    object.enabled = false;
    const remedy = 'Use masses, sizes and forces that are less extreme';
    this.report(new PhysicsError(`${object.label} has been thrown out of all bounds, and is disabled. ${remedy}.`));
  }

  readonly #listAwake = (object: CollisionObject): void => this.list(object, this.step + 1);

  #dropLeavers(): void {
    if (this.#hasLeavers) this.#moving = this.#moving.filter((object) => object.isListed && object.host === this);
    this.#hasLeavers = false;
  }
}
