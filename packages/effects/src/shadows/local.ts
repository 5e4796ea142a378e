import {
  BoundingSphere,
  type Camera,
  type PerspectiveCamera,
  PointLight,
  RectAreaLight,
  SpotLight,
} from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { CUBE_FACES } from '../environment/cube-faces.js';
import { applySettings, checkNumber, checkPositive } from '../settings.js';
import { AbstractShadowRenderer, type ShadowRendererOptions } from './abstract-shadow-renderer.js';
import type { LightExtent } from './view-shadows.js';

/** Options for the shadow renderers of point and spot lights. */
export interface LocalShadowRendererOptions extends ShadowRendererOptions {
  /** Objects nearer to the light than this cast no shadow. 0.1 by default. */
  readonly near?: number;
  /** The radius of the bulb, for shadows that soften with distance. 0 by default. */
  readonly sourceRadius?: number;
}

/** How far the shadows of a light that never fades reach, in multiples of `near`. */
const ENDLESS = 10_000;
/** One flat map cannot cover a hemisphere, so cones are limited to this slope, which is 80° from the axis. */
const WIDEST_SLOPE = 5.67;
/** The share of a map's half side that is kept as a border for the soft edges of a light with a size. */
const SOFT_BORDER = 0.3;

/** Shadows of a light that has a position. */
abstract class LocalShadowRenderer<L extends PointLight | SpotLight | RectAreaLight> extends AbstractShadowRenderer<L> {
  #near = 0.1;
  readonly #reached = new BoundingSphere();

  /** Objects nearer to the light than this cast no shadow. 0.1 by default. */
  get near(): number {
    return this.#near;
  }

  set near(near: number) {
    this.#near = checkPositive("A shadow's near", near);
  }

  /** @internal Whether the view can see any of what the light reaches. */
  protected shinesInto(view: Camera, reach: number): boolean {
    vec3.copy(this.#reached.center, this.light.position);
    this.#reached.radius = this.#farFor(reach);
    return view.contains(this.#reached) !== 'Outside';
  }

  /** @internal The map shows a little more than `slope`, so that soft edges have texels to read. */
  protected aimMap(camera: Camera, direction: ReadonlyVec3, slope: number, reach: number, size: number): void {
    const near = this.#near;
    const half = (near * slope) / (1 - (this.extent?.widest ?? 0) - (2 * (this.edgesThickness + 3)) / size);
    (camera as PerspectiveCamera)
      .setLocation(this.light.position)
      .lookAtDirection(direction)
      .setFrustum({ left: -half, right: half, bottom: -half, top: half, near, far: this.#farFor(reach) });
  }

  /** @internal */
  protected aimCube(view: Camera, cameras: readonly Camera[], reach: number, size: number): boolean {
    for (let face = 0; face < 6; face++) this.aimMap(cameras[face], CUBE_FACES[face].direction, 1, reach, size);
    return this.shinesInto(view, reach);
  }

  #farFor(reach: number): number {
    return reach > 0 && reach < Infinity ? Math.max(reach, 2 * this.#near) : ENDLESS * this.#near;
  }
}

/** Shadows of a light that shines from a point, which may stand for a ball. */
abstract class BulbShadowRenderer<L extends PointLight | SpotLight> extends LocalShadowRenderer<L> {
  #sourceRadius = 0;

  /** The radius of the bulb. 0 by default. Above 0, shadows soften with distance from their casters. */
  get sourceRadius(): number {
    return this.#sourceRadius;
  }

  set sourceRadius(radius: number) {
    this.#sourceRadius = checkNumber("A shadow's sourceRadius", radius, 0);
  }

  /** @internal */
  get extent(): LightExtent | undefined {
    return this.#sourceRadius > 0 ? { radius: this.#sourceRadius, widest: SOFT_BORDER } : undefined;
  }
}

/** Shadows of a spot light. It draws one map, which covers the light's cone. */
export class SpotLightShadowRenderer extends BulbShadowRenderer<SpotLight> {
  /** @internal */
  readonly kind = 'cone';
  /** @internal */
  readonly mapCount = 1;

  constructor(light: SpotLight, options: LocalShadowRendererOptions = {}) {
    super(light, SpotLight, 'A SpotLightShadowRenderer takes a SpotLight');
    applySettings(this, 'SpotLightShadowRenderer', options);
  }

  /** @internal */
  aim(view: Camera, [camera]: readonly Camera[], size: number): boolean {
    const { direction, spotOuterAngle, spotRange } = this.light;
    // Shaders widen a cone that is narrower than this.
    const slope = Math.min(Math.max(Math.tan(spotOuterAngle), 0.05), WIDEST_SLOPE);
    this.aimMap(camera, direction, slope, spotRange, size);
    return this.shinesInto(view, spotRange);
  }
}

/** Shadows of a point light. It draws six maps, of 512 texels by default. */
export class PointLightShadowRenderer extends BulbShadowRenderer<PointLight> {
  /** @internal */
  readonly kind = 'cube';
  /** @internal */
  readonly mapCount = 6;

  constructor(light: PointLight, options: LocalShadowRendererOptions = {}) {
    super(light, PointLight, 'A PointLightShadowRenderer takes a PointLight');
    this.shadowMapSize = 512;
    applySettings(this, 'PointLightShadowRenderer', options);
  }

  /** @internal */
  aim(view: Camera, cameras: readonly Camera[], size: number): boolean {
    return this.aimCube(view, cameras, this.light.radius, size);
  }
}

/** Options for the constructor of `RectAreaLightShadowRenderer`. */
export interface RectAreaLightShadowRendererOptions extends Omit<LocalShadowRendererOptions, 'sourceRadius'> {}

/** Shadows that are sharp at contact, and as soft further on as the light's shape makes them. Six maps, of 512 texels by default. */
export class RectAreaLightShadowRenderer extends LocalShadowRenderer<RectAreaLight> {
  /** @internal */
  readonly kind = 'cube';
  /** @internal */
  readonly mapCount = 6;

  constructor(light: RectAreaLight, options: RectAreaLightShadowRendererOptions = {}) {
    super(light, RectAreaLight, 'A RectAreaLightShadowRenderer takes a RectAreaLight');
    this.shadowMapSize = 512;
    applySettings(this, 'RectAreaLightShadowRenderer', options);
  }

  /** @internal */
  get extent(): LightExtent {
    const { direction, width, height } = this.light;
    const right = this.light.getRight();
    const up = vec3.cross([0, 0, 0], right, direction);
    return {
      halfHeight: vec3.scale(up, up, height / 2),
      halfWidth: vec3.scale(right, right, width / 2),
      widest: SOFT_BORDER,
    };
  }

  /** @internal */
  aim(view: Camera, cameras: readonly Camera[], size: number): boolean {
    return this.aimCube(view, cameras, this.light.radius, size);
  }
}
