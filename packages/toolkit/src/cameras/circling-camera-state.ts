import { InvalidArgumentError } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { JoyAxisTrigger, MouseAxisTrigger, TouchAxisTrigger } from '../input/triggers.js';
import { CameraAppState, type CameraStateOptions, clamp, ROUNDING, STEEPEST } from './camera-app-state.js';

/** The options that the orbit and chase cameras share. */
export interface CirclingOptions extends CameraStateOptions {
  /** How near the camera may come to its target. 0.01 by default. */
  readonly minDistance?: number;
  /** No limit by default. */
  readonly maxDistance?: number;
  /** The camera's lowest angle, in radians above the horizontal. */
  readonly minVerticalRotation?: number;
  /** The camera's highest angle, in radians above the horizontal. Just under π/2 by default. */
  readonly maxVerticalRotation?: number;
  /** 1 by default, at which a pinch follows the fingers. */
  readonly zoomSpeed?: number;
  /** The seconds in which the camera covers about two thirds of the way to where it should be. */
  readonly smoothing?: number;
}

/**
 * Exponential smoothing never quite arrives, so it snaps when less than this angle, or share of the distance, is left.
 */
export const ARRIVED = 2e-4;

const location: vec3 = [0, 0, 0];
const sight: vec3 = [0, 0, 0];

/** A camera on a sphere about a point: dragged round it, and zoomed by the wheel or a pinch. */
export abstract class CirclingCameraState extends CameraAppState {
  minDistance: number;
  maxDistance: number;
  /** The camera's lowest angle, in radians above the horizontal. */
  minVerticalRotation: number;
  /** The camera's highest angle, in radians above the horizontal. */
  maxVerticalRotation: number;
  /** At 1, a pinch follows the fingers. */
  zoomSpeed: number;
  /** The seconds in which the camera covers about two thirds of the way to its goal. 0 turns it off. */
  smoothing: number;

  protected constructor(options: CirclingOptions) {
    super(options);
    const { minDistance = 0.01, maxDistance = Infinity } = options;
    const { minVerticalRotation = -STEEPEST, maxVerticalRotation = STEEPEST } = options;
    if (!(minDistance > 0 && minDistance <= maxDistance)) {
      throw new InvalidArgumentError(`minDistance must be above 0 and at most ${maxDistance}, not ${minDistance}.`);
    }
    this.minDistance = minDistance;
    this.maxDistance = maxDistance;
    this.minVerticalRotation = checkNumber('minVerticalRotation', minVerticalRotation, -Math.PI / 2, Math.PI / 2);
    this.maxVerticalRotation = checkNumber(
      'maxVerticalRotation',
      maxVerticalRotation,
      minVerticalRotation,
      Math.PI / 2,
    );
    this.zoomSpeed = checkNumber('zoomSpeed', options.zoomSpeed ?? 1);
    this.smoothing = checkNumber('smoothing', options.smoothing ?? 0, 0);
    this.mapAxis('Left', 'Right', (negative) => [
      new MouseAxisTrigger('X', { negative, during: 'Left' }),
      new MouseAxisTrigger('X', { negative, during: 'PointerLock' }),
      new TouchAxisTrigger('X', { negative }),
      new JoyAxisTrigger(2, { negative, standardOnly: true }),
    ]);
    this.mapAxis('Down', 'Up', (negative) => [
      new MouseAxisTrigger('Y', { negative, during: 'Left' }),
      new MouseAxisTrigger('Y', { negative, during: 'PointerLock' }),
      new TouchAxisTrigger('Y', { negative }),
      new JoyAxisTrigger(3, { negative: !negative, standardOnly: true }),
    ]);
    this.mapAxis('ZoomOut', 'ZoomIn', (negative) => [
      new MouseAxisTrigger('Wheel', { negative }),
      new TouchAxisTrigger('Pinch', { negative }),
    ]);
  }

  /** @internal This frame's change of heading, of elevation, and of the distance's logarithm. */
  protected readTurn(out: vec3): vec3 {
    out[0] = this.rotationSpeed * this.readAxis('Right', 'Left');
    out[1] = this.rotationSpeed * this.readAxis('Up', 'Down');
    out[2] = this.zoomSpeed * this.readAxis('ZoomIn', 'ZoomOut');
    return out;
  }

  /** @internal The share of the remaining way to cover in this frame, the same at any frame rate. */
  protected ease(tpf: number): number {
    return this.smoothing > 0 ? 1 - Math.exp(-tpf / this.smoothing) : 1;
  }

  /** @internal */
  protected limitPitch(pitch: number): number {
    return clamp(clamp(pitch, this.minVerticalRotation, this.maxVerticalRotation), -STEEPEST, STEEPEST);
  }

  /** @internal */
  protected limitDistance(distance: number): number {
    return clamp(distance, this.minDistance, this.maxDistance);
  }

  /** @internal The lowest that the camera may be at a place. */
  protected lowestAt(_x: number, _z: number): number {
    return -Infinity;
  }

  /** @internal A heading of 0 is on the +z side of the centre. Returns false, and writes nothing, if the camera is there. */
  protected place(centre: ReadonlyVec3, yaw: number, pitch: number, distance: number): boolean {
    const { camera } = this;
    vec3.set(location, Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch));
    vec3.scaleAndAdd(location, centre, location, distance);
    const lowest = this.lowestAt(location[0], location[2]);
    if (lowest > location[1]) location[1] = lowest;
    vec3.normalize(sight, vec3.subtract(sight, centre, location));
    const shift = vec3.distance(location, camera.location) / distance;
    const roll = Math.abs(camera.left[1]) + Math.max(-camera.up[1], 0);
    if (shift + roll + vec3.distance(sight, camera.direction) < ROUNDING) return false;
    camera.setLocation(location).lookAt(centre);
    return true;
  }
}
