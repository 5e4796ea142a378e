import { type Camera, DirectionalLight, type ParallelCamera } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { applySettings, checkInteger, checkNumber, checkPositive } from '../settings.js';
import { AbstractShadowRenderer, type ShadowRendererOptions } from './abstract-shadow-renderer.js';
import type { LightExtent } from './view-shadows.js';

/** Options for the constructor of `DirectionalLightShadowRenderer`. */
export interface DirectionalLightShadowRendererOptions extends ShadowRendererOptions {
  /** The number of cascades, from 1 to 4. 4 by default. */
  readonly splits?: number;
  /** How the cascades are spaced, from 0 (evenly) to 1 (logarithmically). 0.65 by default. */
  readonly lambda?: number;
  /** How far in front of the camera shadows reach. 100 by default. */
  readonly shadowZExtend?: number;
  /** The light's angular size in radians, for shadows that soften with distance. 0 by default. */
  readonly sourceAngle?: number;
}

/** How far towards the light casters count, in radii of the last cascade. */
const CASTER_REACH = 10;
/** The share of a map's half side over which it gives way to the next, as in Shadows.glsllib. */
const BLENDED = 1 / 12;
/** The share of `shadowZExtend` over which shadows fade out. */
const FADED = 0.1;

const center: vec3 = [0, 0, 0];
const sphere = { depth: 0, radius: 0 };

/** Cascaded shadows, which do not shimmer as the camera moves or turns. */
export class DirectionalLightShadowRenderer extends AbstractShadowRenderer<DirectionalLight> {
  /** @internal */
  readonly kind = 'cascades';
  #splits = 4;
  #lambda = 0.65;
  #extend = 100;
  #sourceAngle = 0;

  constructor(light: DirectionalLight, options: DirectionalLightShadowRendererOptions = {}) {
    super(light, DirectionalLight, 'A DirectionalLightShadowRenderer takes a DirectionalLight');
    applySettings(this, 'DirectionalLightShadowRenderer', options);
  }

  /** The number of cascades, from 1 to 4. 4 by default. */
  get splits(): number {
    return this.#splits;
  }

  set splits(splits: number) {
    this.#splits = checkInteger("A shadow's splits", splits, 1, 4);
  }

  /**
   * How the cascades are spaced: from 0, where they are equally deep, to 1, where each is the same multiple of the one
   * before. 0.65 by default.
   */
  get lambda(): number {
    return this.#lambda;
  }

  set lambda(lambda: number) {
    this.#lambda = checkNumber("A shadow's lambda", lambda, 0, 1);
  }

  /** How far in front of the camera shadows reach. A shorter reach gives sharper shadows. 100 by default. */
  get shadowZExtend(): number {
    return this.#extend;
  }

  set shadowZExtend(distance: number) {
    this.#extend = checkPositive("A shadow's shadowZExtend", distance);
  }

  /**
   * The light's angular size in radians: 0.01 for the sun. 0 by default. Above 0, shadows soften with distance from
   * their casters.
   */
  get sourceAngle(): number {
    return this.#sourceAngle;
  }

  set sourceAngle(angle: number) {
    this.#sourceAngle = checkNumber("A shadow's sourceAngle", angle, 0, 1);
  }

  /** @internal */
  get extent(): LightExtent | undefined {
    return this.#sourceAngle > 0 ? { radius: Math.tan(this.#sourceAngle / 2), widest: BLENDED } : undefined;
  }

  /** @internal */
  get mapCount(): number {
    return this.#splits;
  }

  /** @internal */
  aim(view: Camera, cameras: readonly Camera[], size: number, fade: number[], anchor: ReadonlyVec3): boolean {
    const near = view.frustumNear;
    const far = Math.min(view.frustumFar, this.#extend);
    if (!(near < far)) return false;
    fade[0] = this.#extend;
    fade[1] = 1 / (FADED * this.#extend);
    const usable = 1 - BLENDED - (2 * (this.edgesThickness + 3)) / size;
    const lambda = view.isParallelProjection ? 0 : this.#lambda;
    let end = far;
    let reach = 0;
    for (let i = this.#splits - 1; i >= 0; i--) {
      const share = i / this.#splits;
      const even = near + (far - near) * share;
      const start = lambda > 0 ? even + lambda * (near * (far / near) ** share - even) : even;
      encloseSlice(view, start, end);
      end = start;
      const half = sphere.radius / usable;
      reach ||= CASTER_REACH * half;
      vec3.scaleAndAdd(center, view.location, view.direction, sphere.depth);
      const camera = (cameras[i] as ParallelCamera).lookAtDirection(this.light.direction);
      // Moving by whole texels keeps every texel on the same spot of the world.
      for (const axis of [camera.left, camera.up, camera.direction]) snap(center, anchor, axis, (2 * half) / size);
      camera
        .setLocation(center)
        .setFrustum({ left: -half, right: half, bottom: -half, top: half, near: -reach, far: reach });
    }
    return true;
  }
}

/** Finds the smallest sphere on the view's axis around a slice of it. Its size does not depend on the camera's pose. */
function encloseSlice(
  { projectionMatrix: projection, isParallelProjection: parallel }: Camera,
  start: number,
  end: number,
): void {
  const shift = parallel ? 12 : 8;
  const halfWidth = (1 + Math.abs(projection[shift])) / projection[0];
  const spread = Math.hypot(halfWidth, (1 + Math.abs(projection[shift + 1])) / projection[5]);
  const atStart = parallel ? spread : spread * start;
  const atEnd = parallel ? spread : spread * end;
  sphere.depth = Math.min((end ** 2 + atEnd ** 2 - start ** 2 - atStart ** 2) / (2 * (end - start)), end);
  sphere.radius = Math.hypot(end - sphere.depth, atEnd);
}

function snap(point: vec3, anchor: ReadonlyVec3, axis: ReadonlyVec3, step: number): void {
  const along = vec3.dot(point, axis) - vec3.dot(anchor, axis);
  vec3.scaleAndAdd(point, point, axis, Math.round(along / step) * step - along);
}
