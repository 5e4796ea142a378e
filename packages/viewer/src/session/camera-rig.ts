import { type AppState, type Engine, PerspectiveCamera } from '@engine/core';
import { OrbitCameraAppState } from '@engine/toolkit';
import { vec3 } from 'gl-matrix';
import type { Settings } from '../element/attributes.js';
import type { Emit } from '../element/events.js';
import type { Length } from '../element/units.js';
import type { Studio } from '../studio/studio.js';

/** `theta` is in radians about +y from the model's front, `phi` in radians down from the top. */
export interface CameraOrbit {
  readonly theta: number;
  readonly phi: number;
  readonly radius: number;
  toString(): string;
}

/** Theta, phi, the logarithm of the radius, and the target. */
type Pose = number[];

const GLIDE_SECONDS = 0.5;
const TURN = 2 * Math.PI;
/** Straight above or below, a heading means nothing. */
const POLE = 0.01;

const clamp = (value: number, least: number, most: number): number => Math.max(Math.min(value, most), least);

/** Drives the camera from the attributes: the orbit control, its limits, and the transition to a new pose. */
export class CameraRig implements AppState {
  readonly #engine: Engine;
  readonly #studio: Studio;
  readonly #settings: Settings;
  readonly #emit: Emit;
  readonly #surface: HTMLElement;
  readonly #camera = new PerspectiveCamera();
  #orbit: OrbitCameraAppState | undefined;
  #glide: { readonly from: Pose; readonly to: Pose; seconds: number } | undefined;
  #aspect = 0;

  constructor(engine: Engine, studio: Studio, surface: HTMLElement, settings: Settings, emit: Emit) {
    this.#engine = engine;
    this.#studio = studio;
    this.#surface = surface;
    this.#settings = settings;
    this.#emit = emit;
    this.#camera.resize(engine.camera.width, engine.camera.height);
    engine.camera = this.#camera;
    this.replaceControl();
  }

  /** Makes the orbit control anew, with only the mappings that are not disabled. */
  replaceControl(): void {
    const { states } = this.#engine;
    const { disableOrbit, disableZoom, disablePan } = this.#settings;
    const orbit = new OrbitCameraAppState({ element: this.#surface, smoothing: 0.08, target: this.#orbit?.target });
    const unwanted = [
      disableOrbit ? ['Left', 'Right', 'Up', 'Down'] : [],
      disableOrbit || disableZoom ? ['ZoomIn', 'ZoomOut'] : [],
      disableOrbit || disablePan ? ['PanLeft', 'PanRight', 'PanUp', 'PanDown'] : [],
    ];
    for (const name of unwanted.flat()) orbit.input.deleteMapping(name);
    orbit.on('change', ({ byUser }) => {
      if (byUser) this.#glide = undefined;
      this.#emit('camera-change', { source: byUser ? 'user-interaction' : 'automatic' });
    });
    if (this.#orbit) states.detach(this.#orbit);
    states.attach(orbit);
    this.#orbit = orbit;
    this.configure();
  }

  /** Applies the field of view, the limits and auto-rotation. */
  configure(): void {
    const { fieldOfView, minCameraOrbit: min, maxCameraOrbit: max, ...settings } = this.#settings;
    const orbit = this.#orbit as OrbitCameraAppState;
    this.#camera.fovDegrees = (fieldOfView * 180) / Math.PI;
    orbit.autoRotate = settings.autoRotate && !globalThis.matchMedia?.('(prefers-reduced-motion)').matches;
    orbit.autoRotateDelay = settings.autoRotateDelay / 1000;
    // Negated, so that the model seems to turn counter-clockwise.
    orbit.autoRotateSpeed = -settings.rotationPerSecond;
    orbit.maxVerticalRotation = Math.PI / 2 - clamp(min.phi ?? 0, POLE, Math.PI - POLE);
    orbit.minVerticalRotation = Math.PI / 2 - clamp(max.phi ?? Math.PI, POLE, Math.PI - POLE);
    const wanted = this.#lengthOf(settings.cameraOrbit.radius, 1);
    orbit.minDistance = this.#lengthOf(min.radius, Math.min(0.3, wanted / this.#studio.framingDistance));
    orbit.maxDistance = this.#lengthOf(max.radius, Math.max(2, wanted / this.#studio.framingDistance));
    this.#camera.frustumFar = Math.max(this.#camera.frustumFar, 2 * orbit.maxDistance);
  }

  /** Starts a glide. What is not asked for stays as the user has left it. */
  aim(parts: { readonly orbit: boolean; readonly target: boolean }): void {
    const { cameraOrbit, cameraTarget } = this.#settings;
    const orbit = this.#orbit as OrbitCameraAppState;
    const from = this.#pose();
    const to = [...(this.#glide?.to ?? from)];
    if (parts.orbit) {
      const { theta = 0, phi = (75 * Math.PI) / 180, radius } = cameraOrbit;
      // The short way round.
      to[0] = theta + TURN * Math.round((from[0] - theta) / TURN);
      to[1] = phi;
      to[2] = Math.log(this.#lengthOf(radius, 1));
    }
    to[1] = clamp(to[1], Math.PI / 2 - orbit.maxVerticalRotation, Math.PI / 2 - orbit.minVerticalRotation);
    to[2] = clamp(to[2], Math.log(orbit.minDistance), Math.log(orbit.maxDistance));
    for (let i = 0; parts.target && i < 3; i++) to[3 + i] = cameraTarget[i] ?? this.#studio.bound?.center[i] ?? 0;
    orbit.stop();
    this.#glide = { from, to, seconds: 0 };
  }

  jump(): void {
    this.#advance(GLIDE_SECONDS);
  }

  read(): CameraOrbit {
    const [theta, phi, logRadius] = this.#pose();
    const radius = Math.exp(logRadius);
    return { theta, phi, radius, toString: () => `${theta}rad ${phi}rad ${radius}m` };
  }

  update(tpf: number): void {
    const aspect = this.#camera.width / this.#camera.height;
    // Limits that are shares of the framing distance change with it.
    if (aspect > 0 && aspect !== this.#aspect) this.configure();
    this.#aspect = aspect;
    this.#advance(tpf);
  }

  #advance(seconds: number): void {
    const glide = this.#glide;
    if (!glide) return;
    glide.seconds += seconds;
    const share = 1 - Math.max(1 - glide.seconds / GLIDE_SECONDS, 0) ** 3;
    const [theta, phi, logRadius, ...target] = glide.from.map((value, i) => value + share * (glide.to[i] - value));
    const side: vec3 = [Math.sin(theta) * Math.sin(phi), Math.cos(phi), Math.cos(theta) * Math.sin(phi)];
    this.#camera.setLocation(vec3.scaleAndAdd(side, target as vec3, side, Math.exp(logRadius))).lookAt(target as vec3);
    (this.#orbit as OrbitCameraAppState).target = target as vec3;
    if (share === 1) this.#glide = undefined;
    this.#emit('camera-change', { source: 'automatic' });
  }

  #pose(): Pose {
    const { location, focus } = this.#camera;
    const [x, y, z] = vec3.subtract([0, 0, 0], location, focus);
    return [Math.atan2(x, z), Math.atan2(Math.hypot(x, z), y), Math.log(Math.hypot(x, y, z)), ...focus];
  }

  #lengthOf(length: Length | undefined, autoShare: number): number {
    return length && !length.relative ? length.value : (length?.value ?? autoShare) * this.#studio.framingDistance;
  }
}
