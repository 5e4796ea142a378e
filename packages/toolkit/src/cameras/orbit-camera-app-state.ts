import { ParallelCamera } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { PIXELS_PER_UNIT } from '../input/pointers.js';
import { MouseAxisTrigger, TouchAxisTrigger } from '../input/triggers.js';
import { ROUNDING } from './camera-app-state.js';
import { ARRIVED, CirclingCameraState, type CirclingOptions } from './circling-camera-state.js';
import { heldCameras } from './held-cameras.js';
import { shownBound } from './shown-bound.js';

/** Options for the constructor of `OrbitCameraAppState`. */
export interface OrbitCameraOptions extends CirclingOptions {
  /** By default, the point on the camera's line of sight that is nearest to the centre of the scene. */
  readonly target?: ReadonlyVec3;
  /** Whether it circles by itself while it is left alone. */
  readonly autoRotate?: boolean;
  /** Radians a second, counter-clockwise as seen from above. 0.5 by default. */
  readonly autoRotateSpeed?: number;
  /** The seconds for which auto-rotation pauses after input. 3 by default. */
  readonly autoRotateDelay?: number;
}

const offset: vec3 = [0, 0, 0];
const step: vec3 = [0, 0, 0];

/** Turns about a point, zooms and pans, from wherever the camera is. It leaves the camera alone while there is no input. */
export class OrbitCameraAppState extends CirclingCameraState {
  /** Radians a second, counter-clockwise as seen from above. */
  autoRotateSpeed: number;
  /** The seconds for which auto-rotation pauses after input. */
  autoRotateDelay: number;
  #autoRotate: boolean;
  #secondsSinceInput = Infinity;
  #target: vec3 | undefined;
  #retargeted = false;
  /** Input that smoothing has yet to apply. */
  readonly #turn: vec3 = [0, 0, 0];

  constructor(options: OrbitCameraOptions = {}) {
    // A viewer in a page must not take the arrow keys from the page.
    super({ keys: 'Focus', ...options });
    this.#autoRotate = options.autoRotate ?? false;
    this.autoRotateSpeed = checkNumber('autoRotateSpeed', options.autoRotateSpeed ?? 0.5);
    this.autoRotateDelay = checkNumber('autoRotateDelay', options.autoRotateDelay ?? 3, 0);
    if (options.target) this.target = options.target;
    this.mapAxis('Left', 'Right', (negative) => [negative ? 'ArrowLeft' : 'ArrowRight']);
    this.mapAxis('Down', 'Up', (negative) => [negative ? 'ArrowDown' : 'ArrowUp']);
    this.mapAxis('ZoomOut', 'ZoomIn', (negative) => (negative ? ['Minus', 'NumpadSubtract'] : ['Equal', 'NumpadAdd']));
    this.mapAxis('PanLeft', 'PanRight', (negative) => [
      new MouseAxisTrigger('X', { negative, during: 'Right' }),
      new TouchAxisTrigger('PanX', { negative }),
    ]);
    this.mapAxis('PanDown', 'PanUp', (negative) => [
      new MouseAxisTrigger('Y', { negative, during: 'Right' }),
      new TouchAxisTrigger('PanY', { negative }),
    ]);
  }

  /** The origin until one is given or found. Setting it turns the camera to it in the next frame. */
  get target(): ReadonlyVec3 {
    return this.#target ?? [0, 0, 0];
  }

  set target(target: ReadonlyVec3) {
    this.#target = [0, 1, 2].map((i) => checkNumber("A coordinate of an orbit's target", target[i])) as vec3;
    this.#retargeted = true;
  }

  get autoRotate(): boolean {
    return this.#autoRotate;
  }

  set autoRotate(rotates: boolean) {
    this.#autoRotate = rotates;
  }

  /** Drops the movement that smoothing has yet to make, as before you place the camera yourself. */
  stop(): void {
    vec3.zero(this.#turn);
  }

  override update(tpf: number): void {
    super.update(tpf);
    if (heldCameras.has(this.camera)) {
      this.stop();
      return;
    }
    const turn = vec3.add(this.#turn, this.#turn, this.readTurn(step));
    const right = this.readAxis('PanLeft', 'PanRight');
    const up = this.readAxis('PanDown', 'PanUp');
    const byUser = right !== 0 || up !== 0 || vec3.squaredLength(turn) > 0;
    this.#secondsSinceInput = byUser ? 0 : this.#secondsSinceInput + tpf;
    const spins = this.#autoRotate && !byUser && this.#secondsSinceInput >= this.autoRotateDelay;
    if (!this.#retargeted && !byUser && !spins) return;
    this.#retargeted = false;
    // Found at the first input, when a scene that was loading has arrived.
    this.#target ??= this.#findTarget();
    const share = this.ease(tpf);
    vec3.subtract(turn, turn, vec3.scale(step, turn, vec3.length(turn) * (1 - share) < ARRIVED ? 1 : share));
    if (spins) step[0] += this.autoRotateSpeed * tpf;

    const { camera } = this;
    vec3.subtract(offset, camera.location, this.#target);
    const before = vec3.length(offset);
    const yaw = Math.atan2(offset[0], offset[2]) + step[0];
    const pitch = this.limitPitch(Math.atan2(offset[1], Math.hypot(offset[0], offset[2])) + step[1]);
    const distance = this.limitDistance(before * Math.exp(step[2]));
    // Coming closer makes nothing larger without perspective.
    const zoom = before > 0 ? distance / before : 1;
    if (camera instanceof ParallelCamera && Math.abs(zoom - 1) >= ROUNDING) camera.frustumHeight *= zoom;
    this.#pan(this.#target, right, up, distance);
    if (this.place(this.#target, yaw, pitch, distance)) this.announceChange(byUser);
  }

  /** Pans so that points at the target's depth follow the pointer. */
  #pan(target: vec3, right: number, up: number, distance: number): void {
    const { camera, engine } = this;
    const viewHeight = (2 * (camera.isParallelProjection ? 1 : distance)) / camera.projectionMatrix[5];
    const scale = (PIXELS_PER_UNIT * engine.pixelRatio * viewHeight) / Math.max(camera.height, 1);
    vec3.scaleAndAdd(target, target, camera.left, right * scale);
    vec3.scaleAndAdd(target, target, camera.up, -up * scale);
  }

  #findTarget(): vec3 {
    const { location, direction, frustumNear } = this.camera;
    const box = shownBound(this.engine.rootNode);
    const depth = vec3.dot(vec3.subtract(offset, box?.center ?? [0, 0, 0], location), direction);
    return vec3.scaleAndAdd([0, 0, 0], location, direction, Math.max(depth, 2 * frustumNear, this.minDistance));
  }
}
