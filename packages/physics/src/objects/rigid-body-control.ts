import { InvalidArgumentError, type Spatial } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { applyOptions, checkNumber, checkVector, isVector } from '../checks.js';
import type { PhysicsJoint } from '../joints/physics-joint.js';
import { Tree } from '../jolt/layers.js';
import type { Jolt } from '../jolt/load-jolt.js';
import type { NativeShape } from '../jolt/native-shapes.js';
import { CollisionShape } from '../shapes/collision-shape.js';
import type { Pose } from '../space/pose.js';
import type { Simulation } from '../space/simulation.js';
import type { CollisionOptions } from './collision-object.js';
import { KinematicMotion } from './kinematic-motion.js';
import { ShapedObject } from './shaped-object.js';

/** Settings for a `RigidBodyControl`. Each is also a property of the control, and is described there. */
export interface RigidBodyOptions extends CollisionOptions {
  readonly mass?: number;
  readonly shape?: CollisionShape;
  readonly applyScale?: boolean;
  readonly kinematic?: boolean;
  readonly friction?: number;
  readonly restitution?: number;
  readonly linearDamping?: number;
  readonly angularDamping?: number;
  readonly gravityFactor?: number;
  readonly continuous?: boolean;
  readonly allowSleep?: boolean;
  readonly centerOfMass?: ReadonlyVec3;
  readonly linearFactor?: ReadonlyVec3;
  readonly angularFactor?: ReadonlyVec3;
  readonly linearVelocity?: ReadonlyVec3;
  readonly angularVelocity?: ReadonlyVec3;
}

const DEFAULTS = {
  mass: 1,
  kinematic: false,
  friction: 0.5,
  restitution: 0,
  linearDamping: 0,
  angularDamping: 0.05,
  gravityFactor: 1,
  continuous: false,
  allowSleep: true,
  centerOfMass: undefined as ReadonlyVec3 | undefined,
  linearFactor: [1, 1, 1] as ReadonlyVec3,
  angularFactor: [1, 1, 1] as ReadonlyVec3,
};
type Settings = typeof DEFAULTS;

const MAX_SPEED = 500;
const MAX_SPIN = 200;

/** For each `clone()` of a model, the bodies that it has copied so far. */
const copiesByAct = /* @__PURE__ */ new WeakMap<object, Map<RigidBodyControl, RigidBodyControl>>();

function checkFactors(name: string, factors: ReadonlyVec3): vec3 {
  const copy = [...checkVector(name, factors)];
  if (copy.every((factor) => factor === 0 || factor === 1)) return copy;
  throw new InvalidArgumentError(`${name} takes 1 for a free axis and 0 for a locked one, not [${copy.join(', ')}].`);
}

const limited = (velocity: ReadonlyVec3, most: number): vec3 =>
  vec3.scale([0, 0, 0], velocity, Math.min(1, most / vec3.length(velocity)));

/** Makes its spatial a solid object: one that falls and is pushed, or with a mass of 0 one that stands still. */
export class RigidBodyControl extends ShapedObject {
  /** @internal */
  readonly jointList: PhysicsJoint[] = [];
  #ignored: Set<RigidBodyControl> | undefined;
  #settings: Settings = DEFAULTS;
  /** These two hold the velocities while there is no Jolt body. */
  #linearVelocity: vec3 = [0, 0, 0];
  #angularVelocity: vec3 = [0, 0, 0];
  /** Forces and impulses queued until it first joins a space. After that, those applied outside a space are dropped. */
  #pushes: (() => void)[] | undefined = [];
  #motion: KinematicMotion | undefined;
  /** The body's address in Jolt's memory, and its centre of mass within the body. */
  #index = 0;
  #center: vec3 | undefined;

  constructor(options: RigidBodyOptions = {}) {
    super();
    if (typeof options !== 'object' || options instanceof CollisionShape)
      throw new InvalidArgumentError('A body takes options, such as { mass: 1, shape }.');
    const { shape, ...rest } = options;
    applyOptions(this, 'A body', { ...rest, shape });
  }

  /** In kilograms; 1 by default. With 0 it is static. */
  get mass(): number {
    return this.#settings.mass;
  }

  set mass(mass: number) {
    this.#rebuild('mass', mass === 0 ? 0 : checkNumber('A mass other than 0', mass, 1e-6));
  }

  /** Whether it follows its spatial, and pushes what is in its way as if nothing could stop it. */
  get kinematic(): boolean {
    return this.#settings.kinematic;
  }

  set kinematic(kinematic: boolean) {
    this.#rebuild('kinematic', Boolean(kinematic));
  }

  /** The friction coefficient, 0.5 by default. A contact uses the geometric mean of the two bodies' values. */
  get friction(): number {
    return this.#settings.friction;
  }

  set friction(friction: number) {
    this.#tune('friction', checkNumber('friction', friction, 0));
  }

  /**
   * Bounciness: the fraction of its speed that a bounce keeps. 0 by default. A contact uses the higher of the two
   * values.
   */
  get restitution(): number {
    return this.#settings.restitution;
  }

  set restitution(restitution: number) {
    this.#tune('restitution', checkNumber('restitution', restitution, 0, 1));
  }

  /** Speed falls as `exp(-damping * seconds)`. 0 by default. */
  get linearDamping(): number {
    return this.#settings.linearDamping;
  }

  set linearDamping(damping: number) {
    this.#tune('linearDamping', checkNumber('linearDamping', damping, 0));
  }

  /** Spin falls as `exp(-damping * seconds)`. 0.05 by default, so that a ball stops in the end. */
  get angularDamping(): number {
    return this.#settings.angularDamping;
  }

  set angularDamping(damping: number) {
    this.#tune('angularDamping', checkNumber('angularDamping', damping, 0));
  }

  /** Multiplies the space's gravity. */
  get gravityFactor(): number {
    return this.#settings.gravityFactor;
  }

  set gravityFactor(factor: number) {
    this.#tune('gravityFactor', checkNumber('gravityFactor', factor));
  }

  /**
   * Continuous collision detection: tests its whole path in each step, so that it cannot pass through thin things at
   * speed.
   */
  get continuous(): boolean {
    return this.#settings.continuous;
  }

  set continuous(continuous: boolean) {
    this.#tune('continuous', Boolean(continuous));
  }

  /** Whether it sleeps after half a second of moving at under 3 cm a second. True by default. */
  get allowSleep(): boolean {
    return this.#settings.allowSleep;
  }

  set allowSleep(allow: boolean) {
    this.#tune('allowSleep', Boolean(allow));
  }

  /** Along its own axes, in metres. By default it is that of the shape's volume. */
  get centerOfMass(): vec3 | undefined {
    return this.#settings.centerOfMass && vec3.copy([0, 0, 0], this.#settings.centerOfMass);
  }

  set centerOfMass(center: ReadonlyVec3 | undefined) {
    this.#rebuild('centerOfMass', center === undefined ? undefined : checkVector('centerOfMass', center));
  }

  /** 1 for each of the world's axes that it can move along, and 0 for the others. */
  get linearFactor(): vec3 {
    return vec3.copy([0, 0, 0], this.#settings.linearFactor);
  }

  set linearFactor(factors: ReadonlyVec3) {
    this.#rebuild('linearFactor', checkFactors('linearFactor', factors));
  }

  /** 1 for each of the world's axes that it can turn about, and 0 for the others. With `[0, 0, 0]` it stays upright. */
  get angularFactor(): vec3 {
    return vec3.copy([0, 0, 0], this.#settings.angularFactor);
  }

  set angularFactor(factors: ReadonlyVec3) {
    this.#rebuild('angularFactor', checkFactors('angularFactor', factors));
  }

  /** A copy of the velocity of its centre of mass, in metres a second, up to 500. Only a dynamic body's can be set. */
  get linearVelocity(): vec3 {
    const velocity = this.settled()?.world.heap.readVector((this.body as Jolt.Body).GetLinearVelocity());
    return velocity ?? vec3.copy([0, 0, 0], this.#linearVelocity);
  }

  set linearVelocity(velocity: ReadonlyVec3) {
    const next = limited(checkVector('linearVelocity', velocity), MAX_SPEED);
    if (this.settled()) this.#push((body, heap) => body.SetLinearVelocity(heap.vector(next)));
    else this.#linearVelocity = next;
  }

  /** About the world's axes, in radians a second, up to 200. */
  get angularVelocity(): vec3 {
    const velocity = this.settled()?.world.heap.readVector((this.body as Jolt.Body).GetAngularVelocity());
    return velocity ?? vec3.copy([0, 0, 0], this.#angularVelocity);
  }

  set angularVelocity(velocity: ReadonlyVec3) {
    const next = limited(checkVector('angularVelocity', velocity), MAX_SPIN);
    if (this.settled()) this.#push((body, heap) => body.SetAngularVelocity(heap.vector(next)));
    else this.#angularVelocity = next;
  }

  /** False while it is asleep, static or out of a space. */
  get isActive(): boolean {
    return this.settled() !== undefined && (this.body as Jolt.Body).IsActive();
  }

  /** A copy of the list of joints that are attached to it. */
  get joints(): readonly PhysicsJoint[] {
    return [...this.jointList];
  }

  /** Wakes the body if it is asleep. */
  activate(): void {
    if (this.settled()) this.#push(() => {});
  }

  /** In newton seconds, along the world's axes. `offset` leads from the centre of mass to where it strikes. */
  applyImpulse(impulse: ReadonlyVec3, offset: ReadonlyVec3 = [0, 0, 0]): this {
    const [linear, arm] = [checkVector('An impulse', impulse), checkVector('Its offset', offset)];
    return this.#push((body, heap) => {
      body.AddImpulse(heap.vector(linear));
      body.AddAngularImpulse(heap.vector(vec3.cross([], arm, linear)));
    });
  }

  /** In newton metre seconds, about the world's axes. */
  applyTorqueImpulse(impulse: ReadonlyVec3): this {
    const angular = checkVector('A torque impulse', impulse);
    return this.#push((body, heap) => body.AddAngularImpulse(heap.vector(angular)));
  }

  /** In newtons, for the next step only. So call it in `fixedUpdate`. */
  applyForce(force: ReadonlyVec3, offset: ReadonlyVec3 = [0, 0, 0]): this {
    const [linear, arm] = [checkVector('A force', force), checkVector('Its offset', offset)];
    return this.#push((body, heap) => {
      body.AddForce(heap.vector(linear));
      body.AddTorque(heap.vector(vec3.cross([], arm, linear)));
    });
  }

  /** `applyForce` at the centre of mass. */
  applyCentralForce(force: ReadonlyVec3): this {
    return this.applyForce(force);
  }

  /** In newton metres, about the world's axes, for the next step only. */
  applyTorque(torque: ReadonlyVec3): this {
    const angular = checkVector('A torque', torque);
    return this.#push((body, heap) => body.AddTorque(heap.vector(angular)));
  }

  /** Lets the two pass through each other, whatever their groups. */
  addToIgnoreList(other: RigidBodyControl): this {
    return this.#ignore(other, 'add');
  }

  removeFromIgnoreList(other: RigidBodyControl): this {
    return this.#ignore(other, 'delete');
  }

  /** Joints and ignore lists are copied where both bodies are cloned. */
  cloneForSpatial(_clone: Spatial, clones: ReadonlyMap<Spatial, Spatial>): RigidBodyControl {
    return this.finishClone(new RigidBodyControl(this.options), clones);
  }

  /** @internal Those that would make another like it. */
  get options(): RigidBodyOptions & { readonly enabled: boolean } {
    const { linearVelocity, angularVelocity, enabled } = this;
    return {
      ...this.#settings,
      ...this.groups,
      shape: this.givenShape,
      applyScale: this.applyScale,
      linearVelocity,
      angularVelocity,
      enabled,
    };
  }

  /** @internal */
  get ignoreList(): RigidBodyControl[] {
    return [...(this.#ignored ?? [])];
  }

  /** @internal */
  get leads(): boolean {
    return this.#settings.mass > 0 && !this.#settings.kinematic;
  }

  /** @internal */
  ignores(other: RigidBodyControl): boolean {
    const parts = (joint: PhysicsJoint): boolean =>
      joint.enabled && !joint.collisionBetweenLinkedBodies && (joint.bodyA === other || joint.bodyB === other);
    return this.#ignored?.has(other) || this.jointList.some(parts);
  }

  /** @internal After a change to what it ignores. */
  refilter(): void {
    if (!this.host || !this.body) return;
    this.host.contacts.setFiltered(this.body, this.leads && (this.jointList.length > 0 || !!this.#ignored?.size));
    if (this.leads) this.host.world.bodies.ActivateBody(this.body.GetID());
  }

  /** @internal */
  override moveTo(simulation: Simulation, pose: Pose): void {
    if (this.#motion) this.#motion.moveTo(simulation, pose);
    else super.moveTo(simulation, pose);
  }

  /** @internal Jolt holds one end of a joint to the world from its origin, and one made far from that is inexact. */
  override reconnect(): void {
    for (const joint of this.jointList) if (joint.bodyA === this) joint.reconnect();
  }

  /** @internal */
  override readBack({ world: { heap } }: Simulation): void {
    heap.readPose(this.#index, this.#center, this.current);
  }

  /** @internal */
  protected finishClone<Copy extends RigidBodyControl>(copy: Copy, clones: object): Copy {
    const copies = copiesByAct.get(clones) ?? new Map<RigidBodyControl, RigidBodyControl>();
    copiesByAct.set(clones, copies.set(this, copy));
    for (const other of this.ignoreList) copies.get(other)?.addToIgnoreList(copy);
    for (const joint of this.jointList) {
      const [a, b] = [copies.get(joint.bodyA), joint.bodyB && copies.get(joint.bodyB)];
      if (a && b !== undefined) joint.cloneFor(a, b);
    }
    return copy;
  }

  /** @internal */
  protected get needsVolume(): boolean {
    return this.leads;
  }

  /** @internal */
  protected get tree(): Tree {
    return this.leads || this.kinematic ? Tree.Moving : Tree.Static;
  }

  /** @internal */
  protected override acquire({ world }: Simulation, shape: CollisionShape): NativeShape {
    return world.shapes.acquire(shape, this.shapeScale, this.leads ? this.#settings.centerOfMass : undefined);
  }

  /** @internal */
  protected describe(settings: Jolt.BodyCreationSettings, { world: { jolt, heap } }: Simulation): void {
    const { mass, kinematic, linearFactor, angularFactor } = this.#settings;
    if (kinematic) {
      settings.mMotionType = jolt.EMotionType_Kinematic;
      // It never needs a mass, but Jolt would try to work out that of a mesh.
      settings.mOverrideMassProperties = jolt.EOverrideMassProperties_MassAndInertiaProvided;
      settings.mMassPropertiesOverride.SetMassAndInertiaOfSolidBox(heap.vector([1, 1, 1]), 1);
    } else if (mass > 0) {
      settings.mMotionType = jolt.EMotionType_Dynamic;
      settings.mOverrideMassProperties = jolt.EOverrideMassProperties_CalculateInertia;
      settings.mMassPropertiesOverride.mMass = mass;
      settings.mAllowedDOFs = [...linearFactor, ...angularFactor].reduce((bits, free, i) => bits | (free << i), 0);
      settings.mMaxLinearVelocity = MAX_SPEED;
      settings.mMaxAngularVelocity = MAX_SPIN;
    }
  }

  /** @internal */
  protected override addBody(simulation: Simulation, shape: NativeShape): void {
    super.addBody(simulation, shape);
    const [body, { world }] = [this.body as Jolt.Body, simulation];
    const center = world.heap.readVector(shape.native.GetCenterOfMass());
    [this.#index, this.#center] = [world.heap.indexOf(body), vec3.length(center) > 0 ? center : undefined];
    this.#applySettings(simulation);
    if (this.leads) {
      body.SetLinearVelocityClamped(world.heap.vector(this.#linearVelocity));
      body.SetAngularVelocityClamped(world.heap.vector(this.#angularVelocity));
    } else {
      simulation.contacts.forget(this);
      world.wakeAround(body);
    }
    if (this.kinematic) this.#motion = new KinematicMotion(body, this.current);
    this.refilter();
    for (const joint of this.jointList) joint.connect();
    for (const push of this.#pushes ?? []) push();
    this.#pushes = undefined;
  }

  /** @internal */
  protected override destroy(simulation: Simulation): void {
    const [body, { world }] = [this.body as Jolt.Body, simulation];
    for (const joint of this.jointList) joint.disconnect();
    if (this.#motion) simulation.steppers.delete(this.#motion);
    this.#motion = undefined;
    world.heap.readVector(body.GetLinearVelocity(), this.#linearVelocity);
    world.heap.readVector(body.GetAngularVelocity(), this.#angularVelocity);
    for (const velocity of [this.#linearVelocity, this.#angularVelocity]) if (!isVector(velocity)) vec3.zero(velocity);
    world.wakeAround(body);
    super.destroy(simulation);
  }

  /** @internal */
  protected override teleport(simulation: Simulation): void {
    const body = this.body as Jolt.Body;
    simulation.world.wakeAround(body);
    super.teleport(simulation);
    simulation.world.wakeAround(body);
    this.#motion?.jumpTo(this.current);
    for (const joint of this.jointList) joint.wake();
  }

  /** @internal */
  protected override regroup(simulation: Simulation): void {
    super.regroup(simulation);
    simulation.world.wakeAround(this.body as Jolt.Body);
  }

  #rebuild<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    const former = this.#settings;
    if (former[name] === value) return;
    const next = { ...former, [name]: value };
    if (![...next.linearFactor, ...next.angularFactor].includes(1)) {
      throw new InvalidArgumentError('A body needs one free axis. To hold it still, make it kinematic.');
    }
    this.rebuildWith(
      () => (this.#settings = next),
      () => (this.#settings = former),
    );
  }

  #tune<Name extends keyof Settings>(name: Name, value: Settings[Name]): void {
    if (this.#settings[name] === value) return;
    this.#settings = { ...this.#settings, [name]: value };
    if (!this.simulation) return;
    this.#applySettings(this.simulation);
    this.simulation.world.wakeAround(this.body as Jolt.Body);
  }

  #applySettings({ world: { jolt, bodies } }: Simulation): void {
    const [body, settings] = [this.body as Jolt.Body, this.#settings];
    body.SetFriction(settings.friction);
    body.SetRestitution(settings.restitution);
    if (!this.leads) return;
    const motion = body.GetMotionProperties();
    motion.SetLinearDamping(settings.linearDamping);
    motion.SetAngularDamping(settings.angularDamping);
    motion.SetGravityFactor(settings.gravityFactor);
    body.SetAllowSleeping(settings.allowSleep);
    bodies.SetMotionQuality(
      body.GetID(),
      settings.continuous ? jolt.EMotionQuality_LinearCast : jolt.EMotionQuality_Discrete,
    );
  }

  #push(apply: (body: Jolt.Body, heap: Simulation['world']['heap']) => void): this {
    const push = (): void => {
      const world = (this.host as Simulation).world;
      if (!this.body || !this.leads) return;
      world.bodies.ActivateBody(this.body.GetID());
      this.body.ResetSleepTimer();
      apply(this.body, world.heap);
    };
    if (this.settled()) push();
    else this.#pushes?.push(push);
    return this;
  }

  #ignore(other: RigidBodyControl, change: 'add' | 'delete'): this {
    if (!(other instanceof RigidBodyControl)) throw new InvalidArgumentError(`A body can ignore a body, not ${other}.`);
    for (const [body, ignored] of [
      [this, other],
      [other, this],
    ]) {
      body.#ignored ??= new Set();
      body.#ignored[change](ignored);
      body.refilter();
    }
    return this;
  }
}
