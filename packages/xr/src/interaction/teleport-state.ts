import {
  type CollisionResult,
  type ColorInput,
  type Engine,
  type Geometry,
  type Material,
  Node,
  Ray,
  type Spatial,
  Sphere,
  Torus,
} from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { Emitter } from '../emitter.js';
import { castRay, type XRController } from '../input/controller.js';
import { until, XRFeatureState } from '../session/feature-state.js';
import { createMark, createPaint, setShown } from './marks.js';

/** Options for the constructor of `XRTeleportState`. */
export interface XRTeleportOptions {
  readonly id?: string;
  /** What the user can land on. Everything else blocks the arc. By default, anything that is level enough. */
  readonly floors?: readonly Spatial[];
  /** How far the arc reaches over level ground, in metres. 8 by default. */
  readonly range?: number;
  /** The steepest ground to land on, in radians. 0.5 by default. */
  readonly maxSlope?: number;
  /** How far a flick of a stick to the side turns, in radians. An eighth of a turn by default; 0 turns that off. */
  readonly turnAngle?: number;
  /** Whose stick it listens to. By default, both. */
  readonly hand?: 'left' | 'right';
}

/** The events of an `XRTeleportState`, by name. */
export interface XRTeleportEvents {
  /** The user now stands on this point. */
  teleport(point: vec3): void;
}

const STEPS = 32;
/** A stick counts as pushed above the first of these, and until it falls below the second. */
const PUSHED = 0.7;
const RESTING = 0.3;
const ALLOWED: ColorInput = [0.1, 0.7, 1, 1];
const BARRED: ColorInput = [1, 0.15, 0.1, 1];

const ray = /* @__PURE__ */ new Ray();
const place: vec3 = [0, 0, 0];
const pace: vec3 = [0, 0, 0];
const heading: vec3 = [0, 0, 0];

/**
 * Moves the user in jumps, which causes little motion sickness. Push a stick forward to aim an arc, and release it to
 * jump.
 */
export class XRTeleportState extends XRFeatureState {
  readonly #options: XRTeleportOptions;
  readonly #range: number;
  readonly #leastUp: number;
  readonly #turnAngle: number;
  readonly #events = new Emitter<XRTeleportEvents>(['teleport']);
  /** The controllers whose sticks have yet to come back to the middle. */
  readonly #pushed = new WeakSet<XRController>();
  readonly #arc = new Node('teleport arc');
  #marks: { readonly dots: readonly Geometry[]; readonly ring: Geometry; readonly paint: Material } | undefined;
  #aiming: XRController | undefined;
  #target: vec3 | undefined;

  constructor(options: XRTeleportOptions = {}) {
    super(options.id);
    const { range = 8, maxSlope = 0.5, turnAngle = Math.PI / 4 } = options;
    this.#options = { ...options };
    this.#range = checkNumber('range', range, 0.1, 1e4);
    this.#leastUp = Math.cos(checkNumber('maxSlope', maxSlope, 0, Math.PI / 2)) - 1e-6;
    this.#turnAngle = checkNumber('turnAngle', turnAngle, 0, Math.PI);
  }

  /** Where the user would land now, in the world. */
  get target(): ReadonlyVec3 | undefined {
    return this.#target;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof XRTeleportEvents>(event: Name, listener: XRTeleportEvents[Name]): () => void {
    return this.#events.on(event, listener);
  }

  /** Shows the arc from an input, until `jump` or `cancel`. It is for those without a stick, such as hands. */
  aim(controller: XRController): void {
    this.#aiming = controller;
    this.#target = undefined;
  }

  /** Goes to the `target`. Returns whether there was one. */
  jump(): boolean {
    const target = this.#target;
    this.cancel();
    if (!target) return false;
    this.xr.moveTo(target);
    this.#events.emit('teleport', target);
    return true;
  }

  cancel(): void {
    this.#aiming = this.#target = undefined;
    this.#arc.removeFromParent();
  }

  protected override async onInitialize(engine: Engine): Promise<void> {
    if (this.#marks) return;
    const paint = await createPaint(engine, ALLOWED);
    const ball = new Sphere(5, 8, 0.012);
    const dots = Array.from({ length: STEPS }, () => createMark('dot', ball, paint));
    const ring = createMark('ring', new Torus(32, 6, 0.015, 0.25), paint).rotate(Math.PI / 2, 0, 0);
    for (const mark of [...dots, ring]) this.#arc.attachChild(mark);
    this.#marks = { dots, ring, paint };
  }

  protected override onSession(_session: XRSession, signal: AbortSignal): void {
    const leave = (controller: XRController): unknown => controller === this.#aiming && this.cancel();
    until(signal, this.xr.on('disconnect', leave), () => this.cancel());
  }

  protected override onFrame(): void {
    const { hand } = this.#options;
    for (const controller of this.xr.controllers) if (!hand || hand === controller.handedness) this.#steer(controller);
    if (this.#aiming) this.#trace(this.#aiming);
  }

  #steer(controller: XRController): void {
    const [x, y] = controller.stick;
    if (this.#pushed.has(controller)) {
      if (Math.hypot(x, y) > RESTING) return;
      this.#pushed.delete(controller);
      if (controller === this.#aiming) this.jump();
    } else if (y > PUSHED || Math.abs(x) > PUSHED) {
      this.#pushed.add(controller);
      if (y > Math.abs(x)) this.aim(controller);
      else this.xr.turn(-Math.sign(x) * this.#turnAngle);
    }
  }

  /** Follows a thrown ball's path in straight steps, and leaves a dot after each. */
  #trace(controller: XRController): void {
    const { rig } = this.xr;
    const range = this.#range * rig.worldScale[0];
    // At this speed, a throw at 45 degrees lands `range` away after half of the steps.
    const speed = (2 * Math.SQRT2 * range) / STEPS;
    const { origin, direction } = controller.getRay(ray);
    vec3.copy(place, origin);
    vec3.scale(pace, direction, speed);
    let hit: CollisionResult | undefined;
    for (let step = 0; step < STEPS; step++) {
      if (!hit && controller.tracked) {
        pace[1] -= (step === 0 ? 0.5 : 1) * (speed ** 2 / range);
        hit = castRay(ray.set(place, vec3.normalize(heading, pace), vec3.length(pace)), this.engine.rootNode, rig);
        vec3.add(place, place, pace);
      }
      const dot = this.#marks?.dots[step];
      if (dot) setShown(dot.setLocalTranslation(rig.worldToLocal(place, heading)), !hit && controller.tracked);
    }
    this.#target = hit && this.#canLand(hit) ? hit.contactPoint : undefined;
    if (!this.#marks) return;
    const { ring, paint } = this.#marks;
    if (!this.#arc.parent) rig.attachChild(this.#arc);
    if (this.#target) ring.setLocalTranslation(rig.worldToLocal(this.#target, heading));
    setShown(ring, this.#target !== undefined);
    paint.set('Color', this.#target ? ALLOWED : BARRED);
  }

  #canLand({ contactNormal, geometry }: CollisionResult): boolean {
    const isFloor = this.#options.floors?.some((floor) => floor === geometry || geometry?.hasAncestor(floor));
    return (isFloor ?? true) && contactNormal[1] >= this.#leastUp && pace[1] < 0;
  }
}
