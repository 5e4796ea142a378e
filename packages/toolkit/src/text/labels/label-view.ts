import type { Camera, Spatial } from '@engine/core';
import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { LabelSettings } from './label.js';
import type { Block } from './label-entry.js';

/** A label's place on the screen, in pixels from the viewport's bottom left. */
export interface ScreenBox {
  left: number;
  bottom: number;
  right: number;
  top: number;
  /** The pixels that its em covers. */
  em: number;
}

const inverse = /* @__PURE__ */ new Float64Array(16);
const point: vec3 = [0, 0, 0];

/** How a camera sees the space of some labels. It works in doubles. */
export class LabelView {
  width = 0;
  height = 0;
  pixelRatio = 1;
  /** The world units in one of the labels' space. */
  scale = 1;
  /** The camera, in that space. */
  readonly eye: vec3 = [0, 0, 0];
  /** How far from the origin of a float's coordinates the camera may be before labels tremble. */
  reach = 0;
  readonly #toView = new Float64Array(16);
  readonly #toClip = new Float64Array(16);
  /** The way to the camera, if that is the same from everywhere. */
  #backward: vec3 | undefined;
  #zoom = 1;
  #key: readonly number[] = [];

  /** Returns whether anything differs from the last time. */
  look(camera: Camera, space: Spatial, pixelRatio: number): boolean {
    const world = space.getWorldMatrix(inverse);
    this.scale = Math.hypot(world[4], world[5], world[6]);
    mat4.multiply(this.#toView, camera.viewMatrix, world);
    mat4.multiply(this.#toClip, camera.projectionMatrix, this.#toView);
    const key = [...this.#toClip, camera.width, camera.height, pixelRatio, this.scale];
    if (key.every((value, i) => value === this.#key[i])) return false;
    this.#key = key;
    [this.width, this.height, this.pixelRatio] = [camera.width, camera.height, pixelRatio];
    if (!mat4.invert(inverse, this.#toView)) mat4.identity(inverse);
    mat4.getTranslation(this.eye, inverse);
    this.#backward = camera.isParallelProjection ? [inverse[8], inverse[9], inverse[10]] : undefined;
    this.#zoom = Math.abs(camera.projectionMatrix[5]);
    // A float is good to one part in ten million, and the nearest thing in view is to be right to one in ten thousand.
    this.reach = (1000 * (camera.isParallelProjection ? 1 / this.#zoom : camera.frustumNear)) / this.scale;
    return true;
  }

  /** Returns false for a label that is behind the camera, turned away from it, or out of its range of distances. */
  project(settings: LabelSettings, block: Block, inWorldUnits: boolean, out: ScreenBox): boolean {
    const { position, offset, size, outline } = settings;
    const m = this.#toClip;
    const x = position[0];
    const y = position[1];
    const z = position[2];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    if (!(w > 0 && Math.abs(m[2] * x + m[6] * y + m[10] * z + m[14]) <= w * (1 + 1e-12))) return false;
    if (settings.normal && !this.#faces(position, settings.normal)) return false;
    if (settings.minDistance > 0 || settings.maxDistance < Infinity) {
      const distance = vec3.length(vec3.transformMat4(point, position, this.#toView));
      if (distance < settings.minDistance || distance > settings.maxDistance) return false;
    }
    const unit = inWorldUnits ? (this.scale * this.#zoom * this.height) / (2 * w) : this.pixelRatio;
    const across = ((m[0] * x + m[4] * y + m[8] * z + m[12]) / w + 1) * 0.5 * this.width + offset[0] * unit;
    const up = ((m[1] * x + m[5] * y + m[9] * z + m[13]) / w + 1) * 0.5 * this.height + offset[1] * unit;
    out.em = size * unit;
    out.left = across + (block.left - outline) * out.em;
    out.right = across + (block.right + outline) * out.em;
    out.bottom = up + block.bottom * out.em;
    out.top = up + block.top * out.em;
    return true;
  }

  sees({ left, bottom, right, top }: ScreenBox, margin: number): boolean {
    return right > -margin && top > -margin && left < this.width + margin && bottom < this.height + margin;
  }

  #faces(position: ReadonlyVec3, normal: ReadonlyVec3): boolean {
    return vec3.dot(normal, this.#backward ?? vec3.subtract(point, this.eye, position)) >= 0;
  }
}
