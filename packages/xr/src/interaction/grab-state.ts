import { InvalidArgumentError, Spatial } from '@engine/core';
import { mat4, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { Emitter } from '../emitter.js';
import type { XRController } from '../input/controller.js';
import { createMatrix, getWorldPose, setWorldPose } from '../poses.js';
import { until, XRFeatureState } from '../session/feature-state.js';

/** Options for the constructor of `XRGrabState`. */
export interface XRGrabOptions {
  readonly id?: string;
  /** How near to a spatial's bound the hand must be, in metres. 0.08 by default. */
  readonly reach?: number;
  /**
   * With nothing within `reach`, the hand grabs what it points at, up to this many metres away. 5 by default; 0 turns
   * that off.
   */
  readonly rayReach?: number;
}

/** The events of an `XRGrabState`, by name. */
export interface XRGrabEvents {
  grab(spatial: Spatial, controller: XRController): void;
  /** `velocity` is the spatial's in the last moments, in world units a second, for a throw. */
  release(spatial: Spatial, controller: XRController, velocity: vec3): void;
}

interface Hold {
  readonly spatial: Spatial;
  /** From the spatial to the grip. */
  readonly offset: mat4;
  /** Both are in the rig's space, so that a teleport does not count as a throw. */
  readonly place: vec3;
  readonly velocity: vec3;
}

/** The seconds over which a throw's velocity is smoothed. */
const THROW_TIME = 0.04;

const pose = /* @__PURE__ */ createMatrix();
const point: vec3 = [0, 0, 0];
const step: vec3 = [0, 0, 0];

/**
 * Lets the user pick things up: with the grip of a controller, and with a pinch or a finger otherwise. A spatial follows
 * the hand but keeps its parent, and so its lights.
 */
export class XRGrabState extends XRFeatureState {
  readonly #reach: number;
  readonly #rayReach: number;
  readonly #events = new Emitter<XRGrabEvents>(['grab', 'release']);
  readonly #spatials = new Set<Spatial>();
  readonly #holds = new Map<XRController, Hold>();

  constructor({ id, reach = 0.08, rayReach = 5 }: XRGrabOptions = {}) {
    super(id);
    this.#reach = checkNumber('reach', reach, 0);
    this.#rayReach = checkNumber('rayReach', rayReach, 0);
  }

  /** Makes a spatial one that can be grabbed, as a whole. */
  add(spatial: Spatial): this {
    if (!(spatial instanceof Spatial)) throw new InvalidArgumentError(`Only a spatial can be grabbed, not ${spatial}.`);
    this.#spatials.add(spatial);
    return this;
  }

  /** If it is held, it is released. */
  remove(spatial: Spatial): this {
    this.#spatials.delete(spatial);
    this.#takeAway(spatial);
    return this;
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof XRGrabEvents>(event: Name, listener: XRGrabEvents[Name]): () => void {
    return this.#events.on(event, listener);
  }

  getHeld(controller: XRController): Spatial | undefined {
    return this.#holds.get(controller)?.spatial;
  }

  /** The rig may have moved since the update. */
  override render(): void {
    for (const [controller, hold] of this.#holds) carry(controller, hold);
  }

  protected override onSession(_session: XRSession, signal: AbortSignal): void {
    const { xr } = this;
    const hasGrip = ({ kind, source }: XRController): boolean =>
      kind === 'controller' && (source.gamepad?.buttons.length ?? 0) > 1;
    until(
      signal,
      xr.on('squeezestart', (controller) => hasGrip(controller) && this.#grab(controller)),
      xr.on('squeezeend', (controller) => hasGrip(controller) && this.#release(controller)),
      xr.on('selectstart', (controller) => hasGrip(controller) || this.#grab(controller)),
      xr.on('selectend', (controller) => hasGrip(controller) || this.#release(controller)),
      () => {
        for (const controller of this.#holds.keys()) this.#release(controller);
      },
    );
  }

  protected override onFrame(): void {
    const seconds = this.engine.realTpf;
    for (const [controller, hold] of this.#holds) {
      const { spatial, place, velocity } = hold;
      carry(controller, hold);
      this.xr.rig.worldToLocal(spatial.getWorldTranslation(point), point);
      if (seconds > 0) {
        vec3.scale(step, vec3.subtract(step, point, place), 1 / seconds);
        vec3.lerp(velocity, velocity, step, -Math.expm1(-seconds / THROW_TIME));
      }
      vec3.copy(place, point);
    }
  }

  #grab(controller: XRController): void {
    const spatial = controller.tracked && (this.#nearest(controller) ?? this.#pointedAt(controller));
    if (!spatial || this.#holds.has(controller)) return;
    this.#takeAway(spatial);
    const offset = createMatrix();
    mat4.invert(offset, getWorldPose(offset, controller.grip));
    mat4.multiply(offset, offset, getWorldPose(pose, spatial));
    const place = this.xr.rig.worldToLocal(spatial.worldTranslation);
    this.#holds.set(controller, { spatial, offset, place, velocity: [0, 0, 0] });
    void controller.pulse(0.4, 0.03);
    this.#events.emit('grab', spatial, controller);
  }

  #release(controller: XRController): void {
    const hold = this.#holds.get(controller);
    if (!hold) return;
    this.#holds.delete(controller);
    const rig = controller.parent;
    const velocity = rig ? vec3.subtract([0, 0, 0], rig.localToWorld(hold.velocity), rig.worldTranslation) : undefined;
    this.#events.emit('release', hold.spatial, controller, velocity ?? [0, 0, 0]);
  }

  #takeAway(spatial: Spatial): void {
    for (const [controller, hold] of this.#holds) if (hold.spatial === spatial) this.#release(controller);
  }

  #nearest(controller: XRController): Spatial | undefined {
    const hand = (controller.joints.get('index-finger-tip') ?? controller.grip).worldTranslation;
    let nearest: Spatial | undefined;
    let least = this.#reach * controller.worldScale[0];
    for (const spatial of this.#spatials) {
      const distance =
        spatial.parent && spatial.cullHint !== 'Always' ? spatial.worldBound.distanceToEdge(hand) : Infinity;
      if (distance < least) [nearest, least] = [spatial, distance];
    }
    return nearest;
  }

  /** Obstacles block the ray, so nothing is grabbed through a wall. */
  #pointedAt(controller: XRController): Spatial | undefined {
    const hit = controller.pick(this.engine.rootNode, this.#rayReach * controller.worldScale[0]);
    let spatial: Spatial | null | undefined = hit?.geometry;
    while (spatial && !this.#spatials.has(spatial)) spatial = spatial.parent;
    return spatial ?? undefined;
  }
}

function carry({ grip }: XRController, { spatial, offset }: Hold): void {
  setWorldPose(spatial, mat4.multiply(pose, getWorldPose(pose, grip), offset));
}
