import { vec3 } from 'gl-matrix';
import { checkNumber } from '../checks.js';
import {
  JoyAxisTrigger,
  JoyButtonTrigger,
  MouseAxisTrigger,
  TouchAxisTrigger,
  type Trigger,
} from '../input/triggers.js';
import { CameraAppState, type CameraStateOptions, clamp, ROUNDING, STEEPEST } from './camera-app-state.js';
import { heldCameras } from './held-cameras.js';

/** Options for the constructor of `FlyCamAppState`. */
export interface FlyCamOptions extends CameraStateOptions {
  /** Units a second. 5 by default. */
  readonly moveSpeed?: number;
  /** If set, only a drag turns the camera. Otherwise a click also locks the pointer. */
  readonly dragToRotate?: boolean;
}

const FAST = 3;
const vector: vec3 = [0, 0, 0];

/** A first-person camera that flies: W, A, S, D, Q and Z move it, and the mouse or the arrows turn it. */
export class FlyCamAppState extends CameraAppState {
  /** In units a second. */
  moveSpeed: number;

  constructor(options: FlyCamOptions = {}) {
    super(options);
    this.moveSpeed = checkNumber('moveSpeed', options.moveSpeed ?? 5);
    this.dragToRotate = options.dragToRotate ?? false;
    const look = (axis: 'X' | 'Y', negative: boolean): Trigger[] => [
      new MouseAxisTrigger(axis, { negative, during: 'Left' }),
      new MouseAxisTrigger(axis, { negative, during: 'PointerLock' }),
      new TouchAxisTrigger(axis, { negative }),
    ];
    this.mapAxis('Left', 'Right', (negative) => [
      negative ? 'ArrowLeft' : 'ArrowRight',
      new JoyAxisTrigger(2, { negative, standardOnly: true }),
      ...look('X', negative),
    ]);
    this.mapAxis('Down', 'Up', (negative) => [
      negative ? 'ArrowDown' : 'ArrowUp',
      new JoyAxisTrigger(3, { negative: !negative, standardOnly: true }),
      ...look('Y', negative),
    ]);
    this.mapAxis('Backward', 'Forward', (negative) => [
      negative ? 'KeyS' : 'KeyW',
      new JoyAxisTrigger(1, { negative: !negative, standardOnly: true }),
      new MouseAxisTrigger('Wheel', { negative }),
      new TouchAxisTrigger('Pinch', { negative }),
    ]);
    this.mapAxis('StrafeLeft', 'StrafeRight', (negative) => [
      negative ? 'KeyA' : 'KeyD',
      new JoyAxisTrigger(0, { negative, standardOnly: true }),
      new TouchAxisTrigger('PanX', { negative: !negative }),
    ]);
    this.mapAxis('Lower', 'Rise', (negative) => [
      negative ? 'KeyZ' : 'KeyQ',
      new JoyButtonTrigger(negative ? 6 : 7, { standardOnly: true }),
      new TouchAxisTrigger('PanY', { negative: !negative }),
    ]);
    this.input.addMapping('Fast', 'ShiftLeft', 'ShiftRight');
  }

  /** If set, only a drag turns the camera. Otherwise a click also locks the pointer. */
  get dragToRotate(): boolean {
    return !this.input.pointerLock;
  }

  set dragToRotate(drag: boolean) {
    this.input.pointerLock = !drag;
  }

  override update(tpf: number): void {
    super.update(tpf);
    if (heldCameras.has(this.camera)) return;
    const turned = this.#turn(this.readAxis('Left', 'Right'), this.readAxis('Down', 'Up'));
    const moved = this.#move(
      this.readAxis('StrafeLeft', 'StrafeRight'),
      this.readAxis('Lower', 'Rise'),
      this.readAxis('Backward', 'Forward'),
    );
    if (turned || moved) this.announceChange(true);
  }

  #turn(right: number, up: number): boolean {
    if (right === 0 && up === 0) return false;
    const { camera, rotationSpeed } = this;
    const { left, direction } = camera;
    // From the side axis, which still gives a heading when the camera looks straight down.
    const yaw = Math.atan2(left[2], -left[0]) - right * rotationSpeed;
    const before = Math.asin(clamp(direction[1], -1, 1));
    const pitch = clamp(before + up * rotationSpeed, -STEEPEST, STEEPEST);
    if (right === 0 && Math.abs(pitch - before) < ROUNDING) return false;
    const level = Math.cos(pitch);
    camera.lookAtDirection(vec3.set(vector, -Math.sin(yaw) * level, Math.sin(pitch), -Math.cos(yaw) * level));
    return true;
  }

  #move(right: number, up: number, forward: number): boolean {
    if (right === 0 && up === 0 && forward === 0) return false;
    const { camera, input } = this;
    const speed = this.moveSpeed * (input.hasMapping('Fast') && input.isPressed('Fast') ? FAST : 1);
    vec3.scaleAndAdd(vector, camera.location, camera.direction, forward * speed);
    vec3.scaleAndAdd(vector, vector, camera.left, -right * speed);
    vector[1] += up * speed;
    camera.setLocation(vector);
    return true;
  }
}
