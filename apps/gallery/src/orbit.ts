import type { Engine } from '@engine/core';
import { vec3 } from 'gl-matrix';

const STEEPEST = Math.PI / 2 - 0.01;
/** How far one may zoom, relative to where the camera started. */
const NEAREST = 0.1;
const FARTHEST = 10;

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** Moves several engines' cameras as one, about the point on their line of sight that is nearest the scene's centre. */
export class Orbit {
  readonly #engines: readonly Engine[];
  readonly #target: vec3;
  readonly #startDistance: number;

  constructor(engines: readonly Engine[]) {
    const [{ camera, rootNode }] = engines;
    const toCentre = vec3.subtract([0, 0, 0], rootNode.worldBound?.center ?? [0, 0, 0], camera.location);
    this.#engines = engines;
    this.#startDistance = Math.max(vec3.dot(toCentre, camera.direction), 2 * camera.frustumNear);
    this.#target = vec3.scaleAndAdd([0, 0, 0], camera.location, camera.direction, this.#startDistance);
  }

  /** Turns the scene right and down by angles in radians, and multiplies its distance. */
  move(right: number, down: number, zoom: number): void {
    const [x, y, z] = vec3.subtract([0, 0, 0], this.#engines[0].camera.location, this.#target);
    const yaw = Math.atan2(x, z) - right;
    const pitch = clamp(Math.atan2(y, Math.hypot(x, z)) + down, -STEEPEST, STEEPEST);
    const distance = clamp(Math.hypot(x, y, z) * zoom, NEAREST * this.#startDistance, FARTHEST * this.#startDistance);
    const outward: vec3 = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)];
    const location = vec3.scaleAndAdd(outward, this.#target, outward, distance);
    for (const { camera } of this.#engines) camera.setLocation(location).lookAt(this.#target);
  }
}
