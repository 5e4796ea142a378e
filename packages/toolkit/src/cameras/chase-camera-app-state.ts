import { InvalidArgumentError, Spatial } from '@engine/core';
import { type mat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { ARRIVED, CirclingCameraState, type CirclingOptions } from './circling-camera-state.js';
import { heldCameras } from './held-cameras.js';

/** Options for the constructor of `ChaseCameraAppState`. */
export interface ChaseCameraOptions extends CirclingOptions {
  readonly target: Spatial;
  /** From the target's origin to the point looked at, in world space. */
  readonly lookAtOffset?: ReadonlyVec3;
  /** 10 by default. */
  readonly distance?: number;
  /** Radians about +y from the target's +z side. 0 by default or, when trailing, π: behind it. */
  readonly horizontalRotation?: number;
  /** Radians above the horizontal. 0.5 by default. */
  readonly verticalRotation?: number;
  /** If set, the camera turns with the target, and `horizontalRotation` counts from where the target faces. */
  readonly trailing?: boolean;
  /** The lowest that the camera may be at a place, such as a little above a terrain. NaN means no limit. */
  readonly minHeight?: (x: number, z: number) => number;
}

const TURN = 2 * Math.PI;
const world = Array.from({ length: 16 }, () => 0) as mat4;
const vector: vec3 = [0, 0, 0];

/** Covers a share of the way to a goal, or all of it from nearby. Returns whether it is there. */
function approach(value: vec3, goal: ReadonlyVec3, share: number, nearby: number): boolean {
  const arrives = vec3.distance(value, goal) * (1 - share) <= nearby;
  if (arrives) vec3.copy(value, goal);
  else vec3.lerp(value, value, goal, share);
  return arrives;
}

/** A third-person camera that follows a spatial. */
export class ChaseCameraAppState extends CirclingCameraState {
  target: Spatial;
  /** From the target's origin to the point looked at, in world space. */
  lookAtOffset: ReadonlyVec3;
  distance: number;
  /** Radians about +y from the target's +z side. */
  horizontalRotation: number;
  /** Radians above the horizontal. */
  verticalRotation: number;
  /** Whether the camera turns with the target. */
  trailing: boolean;
  /** Gives the lowest that the camera may be at a place. NaN means no limit. */
  minHeight: ((x: number, z: number) => number) | undefined;
  /** The smoothed point looked at; and the smoothed heading, elevation and distance. */
  readonly #centre: vec3 = [0, 0, 0];
  readonly #pose: vec3 = [0, 0, 0];
  #placed = false;
  #tpf = 0;
  /** Whether the remaining movement was caused by input. */
  #steered = false;

  constructor(options: ChaseCameraOptions) {
    if (!(options?.target instanceof Spatial)) {
      throw new InvalidArgumentError('A chase camera needs { target }: the Node or Geometry to follow.');
    }
    super({ minVerticalRotation: 0, smoothing: 0.1, ...options });
    this.target = options.target;
    this.trailing = options.trailing ?? false;
    this.minHeight = options.minHeight;
    this.lookAtOffset = options.lookAtOffset ?? [0, 0, 0];
    this.distance = checkNumber('distance', options.distance ?? 10, 0);
    this.horizontalRotation = checkNumber(
      'horizontalRotation',
      options.horizontalRotation ?? (this.trailing ? Math.PI : 0),
    );
    this.verticalRotation = checkNumber('verticalRotation', options.verticalRotation ?? 0.5);
  }

  /** Skips the smoothing once, as after the target has been moved far. */
  snap(): void {
    this.#placed = false;
  }

  override update(tpf: number): void {
    super.update(tpf);
    if (heldCameras.has(this.camera)) return;
    if (vec3.squaredLength(this.readTurn(vector)) > 0) this.#steered = true;
    this.horizontalRotation += vector[0];
    this.verticalRotation = this.limitPitch(this.verticalRotation + vector[1]);
    this.distance = this.limitDistance(this.distance * Math.exp(vector[2]));
    this.#tpf = tpf;
  }

  /**
   * Runs after every state and control has moved the target. Otherwise the camera would lag a frame, and the target
   * jitter.
   */
  override render(): void {
    if (heldCameras.has(this.camera)) return;
    const share = this.#placed ? this.ease(this.#tpf) : 1;
    const pose = this.#pose;
    this.#placed = true;
    this.target.getWorldMatrix(world);
    vec3.add(vector, vec3.set(vector, world[12], world[13], world[14]), this.lookAtOffset);
    approach(this.#centre, vector, share, ARRIVED * this.distance);
    const yaw = this.horizontalRotation + (this.trailing ? Math.atan2(world[8], world[10]) : 0);
    // The short way round.
    pose[0] += TURN * Math.round((yaw - pose[0]) / TURN);
    const turned = approach(pose, vec3.set(vector, yaw, this.verticalRotation, this.distance), share, ARRIVED);
    const byUser = this.#steered;
    if (turned) this.#steered = false;
    if (this.place(this.#centre, pose[0], pose[1], pose[2])) this.announceChange(byUser);
  }

  /** @internal */
  protected override lowestAt(x: number, z: number): number {
    return this.minHeight?.(x, z) ?? -Infinity;
  }

  protected override onEnable(): void {
    super.onEnable();
    this.snap();
  }
}
