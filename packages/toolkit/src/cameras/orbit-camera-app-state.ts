import { BoundingBox, Geometry, ParallelCamera } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import { PIXELS_PER_UNIT } from '../input/pointers.js';
import { MouseAxisTrigger, TouchAxisTrigger } from '../input/triggers.js';
import { CirclingCameraState, type CirclingOptions } from './circling-camera-state.js';

export interface OrbitCameraOptions extends CirclingOptions {
  /** By default, the point on the camera's line of sight that is nearest to the centre of the scene. */
  readonly target?: ReadonlyVec3;
}

/** Smaller changes than this are not worth a new frame's culling. */
const AT_REST = 1e-6;
const offset: vec3 = [0, 0, 0];
const step: vec3 = [0, 0, 0];

/** Turns about a point, zooms and pans, from wherever the camera is. It leaves the camera alone while there is no input. */
export class OrbitCameraAppState extends CirclingCameraState {
  #target: vec3 | undefined;
  #retargeted = false;
  /** Input that smoothing has yet to apply. */
  readonly #turn: vec3 = [0, 0, 0];

  constructor(options: OrbitCameraOptions = {}) {
    // A viewer in a page must not take the arrow keys from the page.
    super({ keys: 'Focus', ...options });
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

  override update(tpf: number): void {
    super.update(tpf);
    const turn = vec3.add(this.#turn, this.#turn, this.readTurn(step));
    const right = this.readAxis('PanLeft', 'PanRight');
    const up = this.readAxis('PanDown', 'PanUp');
    if (!this.#retargeted && right === 0 && up === 0 && vec3.length(turn) < AT_REST) return;
    this.#retargeted = false;
    // Not before the first input, by when a scene that was loading is there.
    this.#target ??= this.#findTarget();
    vec3.subtract(turn, turn, vec3.scale(step, turn, this.ease(tpf)));

    const { camera } = this;
    vec3.subtract(offset, camera.location, this.#target);
    const before = vec3.length(offset);
    const yaw = Math.atan2(offset[0], offset[2]) + step[0];
    const pitch = this.limitPitch(Math.atan2(offset[1], Math.hypot(offset[0], offset[2])) + step[1]);
    const distance = this.limitDistance(before * Math.exp(step[2]));
    // Coming closer makes nothing larger without perspective.
    if (camera instanceof ParallelCamera && before > 0) camera.frustumHeight *= distance / before;
    this.#pan(this.#target, right, up, distance);
    this.place(this.#target, yaw, pitch, distance);
  }

  /** What is as deep as the target follows the pointer. */
  #pan(target: vec3, right: number, up: number, distance: number): void {
    const { camera, engine } = this;
    const viewHeight = (2 * (camera.isParallelProjection ? 1 : distance)) / camera.projectionMatrix[5];
    const scale = (PIXELS_PER_UNIT * engine.pixelRatio * viewHeight) / Math.max(camera.height, 1);
    vec3.scaleAndAdd(target, target, camera.left, right * scale);
    vec3.scaleAndAdd(target, target, camera.up, -up * scale);
  }

  #findTarget(): vec3 {
    const { location, direction, frustumNear } = this.camera;
    let box: BoundingBox | undefined;
    for (const spatial of this.engine.rootNode) {
      const bound = spatial instanceof Geometry && spatial.queueBucket !== 'Sky' ? spatial.worldBound : undefined;
      if (bound && bound.extentAlong(1, 1, 1) < Infinity)
        box = (box ?? new BoundingBox(bound.center)).mergeLocal(bound);
    }
    const depth = vec3.dot(vec3.subtract(offset, box?.center ?? [0, 0, 0], location), direction);
    return vec3.scaleAndAdd([0, 0, 0], location, direction, Math.max(depth, 2 * frustumNear, this.minDistance));
  }
}
