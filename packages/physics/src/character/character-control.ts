import { InvalidArgumentError } from '@engine/core';
import { quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { applyOptions, checkNumber, checkVector, isVector } from '../checks.js';
import { CollisionShapeError } from '../errors.js';
import { CollisionObject, type CollisionOptions } from '../objects/collision-object.js';
import { type CollisionShape, checkSize } from '../shapes/collision-shape.js';
import { CompoundCollisionShape } from '../shapes/compound-collision-shape.js';
import { CapsuleCollisionShape } from '../shapes/primitives.js';
import type { Simulation } from '../space/simulation.js';
import { Walker } from './walker.js';

/** Settings for a `CharacterControl`. Each is also a property of the control, and is described there. */
export interface CharacterOptions extends CollisionOptions {
  /** In metres. 0.3 by default. */
  readonly radius?: number;
  /** From the feet to the top of the head, in metres. 1.8 by default, or twice the radius if that is more. */
  readonly height?: number;
  readonly footOffset?: number;
  readonly mass?: number;
  readonly stepHeight?: number;
  readonly maxSlope?: number;
  readonly jumpSpeed?: number;
  readonly fallSpeed?: number;
  readonly gravityFactor?: number;
  readonly pushForce?: number;
}

const DEFAULTS = {
  mass: 70,
  stepHeight: 0.35,
  maxSlope: (50 * Math.PI) / 180,
  jumpSpeed: 5,
  fallSpeed: 55,
  gravityFactor: 1,
  pushForce: 500,
};

/** An upright capsule that walks where it is told to. Its feet are at its spatial's origin, and no scale affects it. */
export class CharacterControl extends CollisionObject {
  readonly radius: number;
  /** The height of its feet above its spatial's origin. For a model that is centred there, `-height / 2`. */
  readonly footOffset: number;
  /** @internal Its own velocity, without the walking. */
  readonly drift: vec3 = [0, 0, 0];
  #height: number;
  #shape: CollisionShape;
  readonly #settings = { ...DEFAULTS };
  readonly #walkDirection: vec3 = [0, 0, 0];
  #walker: Walker | undefined;

  constructor(options: CharacterOptions = {}) {
    super();
    if (typeof options !== 'object') throw new InvalidArgumentError('A character takes options: { radius, height }.');
    const { radius = 0.3, height = Math.max(1.8, 2 * radius), footOffset = 0, ...rest } = options;
    this.radius = checkSize("A character's radius", radius);
    this.footOffset = checkNumber('footOffset', footOffset);
    this.#shape = this.capsule(height);
    this.#height = height;
    applyOptions(this, 'A character', rest);
  }

  get shape(): CollisionShape {
    return this.#shape;
  }

  /** From its feet to the top of its head. */
  get height(): number {
    return this.#height;
  }

  /** For crouching and standing up. Returns false, and changes nothing, if there is no room. */
  setHeight(height: number): boolean {
    const shape = this.capsule(height);
    if (this.settled() && !this.#walker?.reshape(shape, height)) return false;
    [this.#shape, this.#height] = [shape, height];
    return true;
  }

  /**
   * The walking velocity in metres a second, which holds until it is set again. Its y is ignored. This is the live
   * array.
   */
  get walkDirection(): vec3 {
    return this.#walkDirection;
  }

  set walkDirection(velocity: ReadonlyVec3) {
    vec3.copy(this.#walkDirection, checkVector('walkDirection', velocity));
  }

  /** Where its spatial's +z points. Setting it turns the spatial about y, unless it has no part along x or z. */
  get viewDirection(): vec3 {
    return vec3.transformQuat([0, 0, 0], [0, 0, 1], this.physicsRotation);
  }

  set viewDirection(direction: ReadonlyVec3) {
    const [x, , z] = checkVector('viewDirection', direction);
    if (x !== 0 || z !== 0) this.physicsRotation = quat.setAxisAngle([], [0, 1, 0], Math.atan2(x, z));
  }

  /** Whether it stands on something that is not too steep, and has not just been told to jump. */
  get onGround(): boolean {
    return this.settled() !== undefined && (this.#walker as Walker).onGround;
  }

  /** What it stands on. Undefined unless it is `onGround`. */
  get groundObject(): CollisionObject | undefined {
    return this.onGround ? this.#walker?.groundObject : undefined;
  }

  /** A copy of its actual velocity in the last step, in world space. */
  get velocity(): vec3 {
    return vec3.copy([0, 0, 0], this.#walker?.velocity ?? [0, 0, 0]);
  }

  /** In kilograms, for pressing on what it stands on. 70 by default. */
  get mass(): number {
    return this.#settings.mass;
  }

  set mass(mass: number) {
    this.#settings.mass = checkNumber("A character's mass", mass, 0);
  }

  /** The highest step that it walks up. 0.35 by default. */
  get stepHeight(): number {
    return this.#settings.stepHeight;
  }

  set stepHeight(height: number) {
    this.#settings.stepHeight = checkNumber('stepHeight', height, 0, 1000);
  }

  /** It slides down what is steeper than this, in radians. 50 degrees by default. */
  get maxSlope(): number {
    return this.#settings.maxSlope;
  }

  set maxSlope(angle: number) {
    this.#settings.maxSlope = checkNumber('maxSlope', angle, 0.02, Math.PI / 2);
  }

  /** Its upward speed at the start of a jump. 5 metres a second by default. */
  get jumpSpeed(): number {
    return this.#settings.jumpSpeed;
  }

  set jumpSpeed(speed: number) {
    this.#settings.jumpSpeed = checkNumber('jumpSpeed', speed, 0, 500);
  }

  /** Its greatest falling speed. 55 metres a second by default. */
  get fallSpeed(): number {
    return this.#settings.fallSpeed;
  }

  set fallSpeed(speed: number) {
    this.#settings.fallSpeed = checkNumber('fallSpeed', speed, 0, 500);
  }

  /** Multiplies the y of the space's gravity. */
  get gravityFactor(): number {
    return this.#settings.gravityFactor;
  }

  set gravityFactor(factor: number) {
    this.#settings.gravityFactor = checkNumber('gravityFactor', factor);
  }

  /** The greatest force with which it pushes a body. 500 newtons by default. */
  get pushForce(): number {
    return this.#settings.pushForce;
  }

  set pushForce(force: number) {
    this.#settings.pushForce = checkNumber('pushForce', force, 0);
  }

  /** Leaves the ground at `jumpSpeed`. Returns false, and does nothing, unless it is `onGround`. */
  jump(): boolean {
    if (!this.onGround) return false;
    this.#walker?.launch([0, this.jumpSpeed, 0]);
    return true;
  }

  /** Adds to its velocity until it lands, on the ground or not: for a spring board, a blast or a second jump. */
  launch(velocity: ReadonlyVec3): void {
    const checked = checkVector('A launch', velocity);
    if (this.settled()) this.#walker?.launch(checked);
    else vec3.add(this.drift, this.drift, checked);
  }

  /** Teleports it to a point in world space, and ends its fall. */
  warp(location: ReadonlyVec3): void {
    this.physicsLocation = location;
    vec3.zero(this.drift);
  }

  cloneForSpatial(): CharacterControl {
    return new CharacterControl(this.options);
  }

  /** @internal */
  get options(): CharacterOptions & { readonly enabled: boolean } {
    const { radius, height, footOffset, enabled } = this;
    return { radius, height, footOffset, enabled, ...this.#settings, ...this.groups };
  }

  /** @internal */
  get leads(): boolean {
    return true;
  }

  /** @internal `inset` makes it smaller all round. */
  capsule(height: number, inset = 0): CollisionShape {
    const { radius } = this;
    if (checkSize("A character's height", height) < 2 * radius) {
      throw new CollisionShapeError(`A character of radius ${radius} is at least ${2 * radius} high, not ${height}.`);
    }
    const straight = height - 2 * radius;
    const capsule = new CapsuleCollisionShape(radius - inset, straight < 1e-3 ? 0 : straight);
    return new CompoundCollisionShape().addChildShape(capsule, [0, this.footOffset + height / 2, 0]);
  }

  /** @internal The array is the application's to edit. */
  checkedWalk(): ReadonlyVec3 {
    const walk = this.#walkDirection;
    if (isVector(walk)) return walk;
    const bad = [...walk];
    vec3.zero(walk);
    return checkVector(`${this.label}: walkDirection`, bad);
  }

  /** @internal */
  protected create(simulation: Simulation): void {
    this.#walker = new Walker(this, simulation);
  }

  /** @internal */
  protected destroy(): void {
    this.#walker?.destroy();
    this.#walker = undefined;
  }

  /** @internal */
  protected teleport({ origin }: Simulation): void {
    this.#walker?.teleport();
    origin?.note(this);
  }

  /** @internal */
  replace(): void {
    this.#walker?.replace();
  }

  /** @internal */
  override reconnect(): void {
    this.#walker?.refreshContacts();
  }

  /** @internal */
  protected regroup(): void {
    this.#walker?.regroup();
  }

  /** @internal */
  override readBack(): void {
    this.#walker?.readPosition(this.current.position);
  }
}
