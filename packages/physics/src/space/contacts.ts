import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Jolt } from '../jolt/load-jolt.js';
import type { World } from '../jolt/world.js';
import type { CollisionObject } from '../objects/collision-object.js';
import { GhostControl } from '../objects/ghost-control.js';
import { RigidBodyControl } from '../objects/rigid-body-control.js';
import { CollisionListeners, type EventKind, type PhysicsCollisionEvent } from './collision-events.js';
import type { Simulation } from './simulation.js';

/** Two objects that touch, however many of their parts do. */
export interface Touch {
  readonly a: CollisionObject;
  readonly b: CollisionObject;
  position: ReadonlyVec3;
  /** From `b` towards `a`. */
  normal: ReadonlyVec3;
  seenIn: number;
}

const isGhostly = ({ a, b }: Touch): boolean => a instanceof GhostControl || b instanceof GhostControl;

/**
 * Tracks which objects touch, while there are listeners. Jolt also reports a contact as ended when its bodies fall
 * asleep. So here a touch ends only when a step does not find it although one of the two is awake.
 */
export class Contacts {
  /** The space's own. */
  readonly listeners: CollisionListeners = new CollisionListeners();
  readonly #simulation: Simulation;
  readonly #world: World<CollisionObject>;
  readonly #touches = new Map<CollisionObject, Map<CollisionObject, Touch>>();
  /** What wants Jolt to report its contacts, which costs a call into JavaScript for each. */
  readonly #watchers = new Set<object>();
  readonly #ghosts = new Set<GhostControl>();
  readonly #native: Jolt.ContactListenerJS;
  readonly #estimate: Jolt.CollisionEstimationResult;
  readonly #ignoring: Jolt.GroupFilterJS;
  #events: [EventKind, PhysicsCollisionEvent][] = [];
  #ghostsCheckedAt = -1;

  constructor(simulation: Simulation) {
    const { world } = simulation;
    const { jolt } = world;
    this.#simulation = simulation;
    this.#world = world;
    this.#estimate = new jolt.CollisionEstimationResult();
    // Jolt calls these in the middle of a step, so they run none of the application's code.
    this.#native = new jolt.ContactListenerJS();
    this.#native.OnContactValidate = (): number => jolt.ValidateResult_AcceptAllContactsForThisBodyPair;
    this.#native.OnContactAdded = this.#native.OnContactPersisted = this.#found;
    this.#native.OnContactRemoved = (): void => {};
    this.#ignoring = new jolt.GroupFilterJS();
    this.#ignoring.AddRef();
    this.#ignoring.CanCollide = (...groups: number[]): boolean => {
      const [a, b] = groups.map((group) => world.ownerAt(jolt.wrapPointer(group, jolt.CollisionGroup).GetGroupID()));
      return !(a instanceof RigidBodyControl && b instanceof RigidBodyControl && a.ignores(b));
    };
  }

  get isWatching(): boolean {
    return this.#watchers.size > 0;
  }

  /** Yields each touch once. */
  *[Symbol.iterator](): Iterator<Touch> {
    for (const [object, touches] of this.#touches)
      for (const touch of touches.values()) if (touch.a === object) yield touch;
  }

  /** Has Jolt ask before this body meets another. */
  setFiltered(body: Jolt.Body, filtered: boolean): void {
    const group = body.GetCollisionGroup();
    group.SetGroupID(body.GetID().GetIndex());
    group.SetGroupFilter(filtered ? this.#ignoring : this.#world.jolt.wrapPointer(0, this.#world.jolt.GroupFilterJS));
  }

  watch(watcher: object, wants: boolean): void {
    const was = this.isWatching;
    this.#watchers[wants ? 'add' : 'delete'](watcher);
    this.#ghostsCheckedAt = -1;
    if (was === this.isWatching) return;
    const { jolt, system } = this.#world;
    system.SetContactListener(was ? jolt.wrapPointer(0, jolt.ContactListenerJS) : this.#native);
    if (was) for (const touch of [...this]) if (!isGhostly(touch)) this.#unlink(touch);
  }

  /** Call it when an object has joined or left, or its listeners have changed. */
  review(object: CollisionObject): void {
    const isIn = this.#simulation.objects.has(object);
    if (object instanceof GhostControl) {
      this.#ghosts[isIn ? 'add' : 'delete'](object);
      this.#ghostsCheckedAt = -1;
    } else this.watch(object, isIn && !object.listeners.isEmpty);
  }

  touch(
    a: CollisionObject,
    b: CollisionObject,
    position: ReadonlyVec3,
    normal: ReadonlyVec3,
    impulse?: () => number,
  ): void {
    let touch = this.#touches.get(a)?.get(b);
    if (touch) {
      touch.position = position;
      touch.normal = touch.a === a ? normal : vec3.negate([0, 0, 0], normal);
      touch.seenIn = this.#simulation.step;
      return;
    }
    touch = { a, b, position, normal, seenIn: this.#simulation.step };
    this.#touches.set(a, (this.#touches.get(a) ?? new Map()).set(b, touch));
    this.#touches.set(b, (this.#touches.get(b) ?? new Map()).set(a, touch));
    if (this.#isHeard(touch)) this.#queue('collision', touch, impulse?.() ?? 0);
  }

  /** Ends the touches of one that leaves, or no longer takes part in the same way. */
  forget(object: CollisionObject): void {
    for (const touch of this.#touches.get(object)?.values() ?? []) this.#end(touch);
  }

  /** After a step that these were awake in. */
  endMissing(awake: readonly CollisionObject[]): void {
    if (!this.isWatching) return;
    const { step } = this.#simulation;
    for (const object of awake) {
      if (object.awakeIn !== step) continue;
      for (const touch of this.#touches.get(object)?.values() ?? []) {
        if (touch.seenIn !== step && !isGhostly(touch)) this.#end(touch);
      }
    }
  }

  /** Ghosts are not simulated, so those with listeners run an overlap query whenever something has moved. */
  checkGhosts(): void {
    if (this.#ghosts.size === 0 || this.#ghostsCheckedAt === this.#world.version) return;
    this.#ghostsCheckedAt = this.#world.version;
    const { step } = this.#simulation;
    const everyGhost = this.isWatching;
    const heard = [...this.#ghosts].filter((ghost) => everyGhost || !ghost.listeners.isEmpty);
    for (const ghost of heard) {
      for (const { object, position, normal } of ghost.overlaps(this.#simulation))
        this.touch(ghost, object, position, normal);
    }
    for (const ghost of this.#ghosts) {
      for (const touch of this.#touches.get(ghost)?.values() ?? []) if (touch.seenIn !== step) this.#end(touch);
    }
  }

  /** Once the step is over, so that listeners may do anything. */
  deliver(): void {
    const events = this.#events;
    if (events.length === 0) return;
    this.#events = [];
    for (const [kind, event] of events) {
      const { objectA, objectB, nodeA, nodeB } = event;
      this.listeners.tell(kind, event);
      objectA.listeners.tell(kind, event);
      if (objectB.listeners.isEmpty) continue;
      const normal = vec3.negate([0, 0, 0], event.normal);
      objectB.listeners.tell(kind, {
        ...event,
        objectA: objectB,
        objectB: objectA,
        nodeA: nodeB,
        nodeB: nodeA,
        normal,
      });
    }
  }

  dropEvents(): void {
    this.#events = [];
  }

  readonly #found = (first: number, second: number, manifoldAt: number, settingsAt: number): void => {
    const { jolt, heap } = this.#world;
    const [a, b] = [this.#world.ownerOfBody(second), this.#world.ownerOfBody(first)];
    if (this.#touches.get(a)?.get(b)?.seenIn === this.#simulation.step) return;
    const manifold = jolt.wrapPointer(manifoldAt, jolt.ContactManifold);
    const [position, count] = [vec3.zero([]), manifold.mRelativeContactPointsOn1.size()];
    for (let i = 0; i < count; i++) {
      vec3.scaleAndAdd(position, position, heap.readPoint(manifold.GetWorldSpaceContactPointOn1(i)), 1 / count);
    }
    this.touch(a, b, position, heap.readVector(manifold.mWorldSpaceNormal), () => {
      const [one, two] = [first, second].map((pointer) => jolt.wrapPointer(pointer, jolt.Body));
      const settings = jolt.wrapPointer(settingsAt, jolt.ContactSettings);
      this.#world.root.sEstimateCollisionResponse(one, two, manifold, this.#estimate, settings);
      const impulses = this.#estimate.mContactImpulse;
      let sum = 0;
      for (let i = 0; i < impulses.size(); i++) sum += impulses.at(i);
      return sum;
    });
  };

  #isHeard({ a, b }: Touch): boolean {
    return !(this.listeners.isEmpty && a.listeners.isEmpty && b.listeners.isEmpty);
  }

  #queue(kind: EventKind, { a, b, position, normal }: Touch, appliedImpulse: number): void {
    this.#events.push([
      kind,
      { objectA: a, objectB: b, nodeA: a.node, nodeB: b.node, position, normal, appliedImpulse },
    ]);
  }

  #end(touch: Touch): void {
    this.#unlink(touch);
    if (this.#isHeard(touch)) this.#queue('separation', touch, 0);
  }

  #unlink({ a, b }: Touch): void {
    for (const [own, other] of [
      [a, b],
      [b, a],
    ]) {
      const touches = this.#touches.get(own);
      touches?.delete(other);
      if (touches?.size === 0) this.#touches.delete(own);
    }
  }
}
