import { InvalidArgumentError } from '@engine/core';
import { quat, type ReadonlyQuat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkGroups, checkRotation, checkVector } from '../checks.js';
import { CollisionShapeError } from '../errors.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { CollisionObject } from '../objects/collision-object.js';
import { GhostControl } from '../objects/ghost-control.js';
import { PhysicsControl } from '../objects/physics-control.js';
import { RigidBodyControl } from '../objects/rigid-body-control.js';
import { type CollisionShape, checkShape } from '../shapes/collision-shape.js';
import type { CollisionListener, EventKind } from './collision-events.js';
import { Pose } from './pose.js';
import type { Accepts, PhysicsCastResult, PhysicsOverlap } from './queries.js';
import type { Simulation } from './simulation.js';

/** Which objects a ray, sweep or overlap test can find. */
export interface QueryOptions {
  /** Only objects in one of these groups are found. All by default. */
  readonly groups?: number;
  readonly ignore?: CollisionObject | readonly CollisionObject[];
  /** Whether ghosts are found too. */
  readonly ghosts?: boolean;
}

/** Settings for `sweepTest` and `overlapTest`. */
export interface ShapeQueryOptions extends QueryOptions {
  /** The shape's rotation in world space. None by default. */
  readonly rotation?: ReadonlyQuat;
}

function acceptsOf({ groups, ignore = [], ghosts = false }: QueryOptions): Accepts {
  const mask = groups === undefined ? undefined : checkGroups('groups', groups);
  const ignored = new Set([ignore].flat());
  return (object) =>
    (mask === undefined || (object.collisionGroup & mask) !== 0) &&
    !ignored.has(object) &&
    (ghosts || !(object instanceof GhostControl));
}

/** A world of bodies. Queries see each as the last step left it, with any edits since. */
export class PhysicsSpace {
  /** @internal */
  readonly simulation: Simulation;

  /** @internal */
  constructor(simulation: Simulation) {
    this.simulation = simulation;
  }

  /** In metres a second squared. `[0, -9.81, 0]` by default. */
  get gravity(): vec3 {
    return vec3.copy([0, 0, 0], this.simulation.gravity);
  }

  set gravity(value: ReadonlyVec3) {
    const { world, gravity } = this.simulation;
    if (vec3.exactEquals(checkVector('gravity', value), gravity)) return;
    world.system.SetGravity(world.heap.vector(vec3.copy(gravity, value)));
    world.version++;
    for (const object of this.objects) if (object instanceof RigidBodyControl) object.activate();
  }

  /** The bodies, characters and ghosts, in the order in which they joined. */
  get objects(): CollisionObject[] {
    return [...this.#settled().objects];
  }

  /** How many bodies are awake. */
  get activeCount(): number {
    return this.#settled().world.activeCount;
  }

  /** The bytes of WebAssembly memory that are left for shapes and bodies. */
  get freeMemory(): number {
    return this.#settled().world.heap.free;
  }

  /** For a control that has no spatial, or one outside the scene. Those in the scene join by themselves. */
  add(control: PhysicsControl): void {
    if (!(control instanceof PhysicsControl)) {
      throw new InvalidArgumentError(
        'add takes a physics control. Joints, and spatials in the scene, join by themselves.',
      );
    }
    this.simulation.members.add(control);
  }

  /** Undoes `add`. To take out a control that is in the scene, disable it. */
  remove(control: PhysicsControl): void {
    this.#settled().members.remove(control);
  }

  /**
   * Calls the listener after a step in which any two objects began to touch. Returns a function that removes the
   * listener.
   */
  addCollisionListener(listener: CollisionListener): () => void {
    return this.#listen('collision', listener);
  }

  /**
   * Calls the listener when two objects stop touching. Falling asleep does not count. Returns a function that removes
   * it.
   */
  addSeparationListener(listener: CollisionListener): () => void {
    return this.#listen('separation', listener);
  }

  /** Each object that the line enters, nearest first. One that it starts inside is not among them. */
  rayTest(from: ReadonlyVec3, to: ReadonlyVec3, options: QueryOptions = {}): PhysicsCastResult[] {
    return this.#castRay(from, to, options, false);
  }

  /** The nearest hit that `rayTest` would give, if there is one. */
  rayTestClosest(from: ReadonlyVec3, to: ReadonlyVec3, options: QueryOptions = {}): PhysicsCastResult | undefined {
    return this.#castRay(from, to, options, true)[0];
  }

  /** Each object that a solid shape meets on its way, nearest first. */
  sweepTest(
    shape: CollisionShape,
    from: ReadonlyVec3,
    to: ReadonlyVec3,
    options: ShapeQueryOptions = {},
  ): PhysicsCastResult[] {
    const end = checkVector('The end of a sweep', to);
    return this.#withShape(shape, from, options, (native, pose, accepts) =>
      this.simulation.queries.sweep(native, pose, vec3.subtract(end, end, from), accepts),
    );
  }

  /** Each object that a solid shape would overlap there. */
  overlapTest(shape: CollisionShape, location: ReadonlyVec3, options: ShapeQueryOptions = {}): PhysicsOverlap[] {
    return this.#withShape(shape, location, options, (...query) => this.simulation.queries.overlap(...query));
  }

  #settled(): Simulation {
    this.simulation.members.settle();
    this.simulation.origin?.review();
    return this.simulation;
  }

  #listen(kind: EventKind, listener: CollisionListener): () => void {
    const { contacts } = this.simulation;
    return contacts.listeners.add(kind, listener, () => contacts.watch(this, !contacts.listeners.isEmpty));
  }

  #castRay(from: ReadonlyVec3, to: ReadonlyVec3, options: QueryOptions, onlyFirst: boolean): PhysicsCastResult[] {
    const start = checkVector('The start of a ray', from);
    const path = vec3.subtract([], checkVector('The end of a ray', to), start);
    const accepts = acceptsOf(options);
    return vec3.length(path) > 1e-9 ? this.#settled().queries.ray(start, path, accepts, onlyFirst) : [];
  }

  #withShape<Result>(
    shape: CollisionShape,
    location: ReadonlyVec3,
    options: ShapeQueryOptions,
    query: (native: Jolt.Shape, pose: Pose, accepts: Accepts) => Result,
  ): Result {
    if (!checkShape("A query's shape", shape).isSolid)
      throw new CollisionShapeError('A query needs a shape with a volume.');
    const pose = new Pose();
    vec3.copy(pose.position, checkVector("A query's location", location));
    if (options.rotation) quat.copy(pose.rotation, checkRotation("A query's rotation", options.rotation));
    const accepts = acceptsOf(options);
    const held = this.#settled().world.shapes.acquire(shape);
    try {
      return query(held.native, pose, accepts);
    } finally {
      held.release();
    }
  }
}
