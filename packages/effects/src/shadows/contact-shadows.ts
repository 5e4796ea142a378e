import {
  type BoundingVolume,
  type ColorInput,
  Geometry,
  GeometryBucket,
  GraphProcessor,
  InvalidArgumentError,
  Material,
  type PassSceneOptions,
  Quad,
  type RenderManager,
  Spatial,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec3, ReadonlyVec4, vec3 } from 'gl-matrix';
import { applySettings, checkInteger, checkNumber, checkPositive, checkVector, type Settings } from '../settings.js';
import { Silhouettes } from '../silhouettes.js';
import { ContactMaps } from './contact-maps.js';
import { GROUND } from './contact-shaders.js';

/** Options for the constructor of `ContactShadows`. */
export interface ContactShadowOptions
  extends Settings<ContactShadows, 'center' | 'size' | 'height' | 'blur' | 'opacity' | 'color' | 'resolution'> {}

interface Layout {
  center: ReadonlyVec3;
  size: number;
  height: number;
  blur: number;
  resolution: number;
}

/** Each has a resource of its own, so that a viewport can show several. */
let made = 0;

/** The soft shadow that a spatial has on level ground under an even sky. It needs no light, and no ground. */
export class ContactShadows extends GraphProcessor {
  readonly caster: Spatial;
  readonly #resource = `contactShadows${++made}`;
  readonly #material = new Material(GROUND);
  /** In no scene, so that it is not picked, framed or saved. */
  readonly #ground = new Geometry('contact shadows', new Quad(1, 1), this.#material).rotate(-Math.PI / 2, 0, 0);
  readonly #maps = new ContactMaps();
  readonly #views = new Map<ViewPort, Silhouettes>();
  readonly #layout: Layout = { center: [0, 0, 0], size: 1, height: 1, blur: 0, resolution: 256 };

  /** The shadow starts fitted to the caster's current bound. */
  constructor(caster: Spatial, options: ContactShadowOptions = {}) {
    super();
    if (!(caster instanceof Spatial)) {
      throw new InvalidArgumentError(`ContactShadows needs the spatial that casts them, not ${caster}.`);
    }
    this.caster = caster;
    applySettings(this.fit(), 'ContactShadows', options);
  }

  /** Sets `center`, `size`, `height` and `blur` to suit the caster, with the ground at the lowest point of its bound. */
  fit(bound: BoundingVolume = this.caster.worldBound): this {
    const [x, y, z] = bound.center;
    const [wide, tall, deep] = [bound.extentAlong(1, 0, 0), bound.extentAlong(0, 1, 0), bound.extentAlong(0, 0, 1)];
    if (wide + tall + deep === Infinity) {
      throw new InvalidArgumentError(`ContactShadows: "${this.caster.name}" has no end. Leave the sky out of it.`);
    }
    const reach = Math.max(wide, deep, tall / 2) || 1;
    return this.#change({ center: [x, y - tall, z], size: 3.4 * reach, height: 3.5 * reach, blur: 0.25 * reach });
  }

  /** The middle of the square of ground, in the world. */
  get center(): ReadonlyVec3 {
    return [...this.#layout.center] as vec3;
  }

  set center(center: ReadonlyVec3) {
    this.#change({ center: checkVector('ContactShadows: center', center, 3) as vec3 });
  }

  /** The side of the square of ground, in world units. */
  get size(): number {
    return this.#layout.size;
  }

  set size(size: number) {
    this.#change({ size: checkPositive('ContactShadows: size', size) });
  }

  /** Parts that are higher than this above the ground cast no shadow. */
  get height(): number {
    return this.#layout.height;
  }

  set height(height: number) {
    this.#change({ height: checkPositive('ContactShadows: height', height) });
  }

  /** How far the shadow of the highest parts spreads, in world units. Lower parts have sharper ones. */
  get blur(): number {
    return this.#layout.blur;
  }

  set blur(blur: number) {
    this.#change({ blur: checkNumber('ContactShadows: blur', blur, 0) });
  }

  /** The texels along a side, from 16 to 2,048. 256 by default. */
  get resolution(): number {
    return this.#layout.resolution;
  }

  set resolution(texels: number) {
    this.#change({ resolution: checkInteger('ContactShadows: resolution', texels, 16, 2048) });
  }

  /** 0.8 by default. At 0 nothing is drawn. */
  get opacity(): number {
    return this.#material.get('Opacity') as number;
  }

  set opacity(opacity: number) {
    this.#material.set('Opacity', checkNumber('ContactShadows: opacity', opacity, 0, 1));
  }

  /** Black by default. */
  get color(): ReadonlyVec4 {
    return this.#material.get('Color') as ReadonlyVec4;
  }

  set color(color: ColorInput) {
    this.#material.set('Color', color);
  }

  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    const casters = new Silhouettes(viewPort);
    this.#views.set(viewPort, casters);
    const resource = this.#resource;
    const isSeen = (): boolean => casters.shown.length > 0 && this.opacity > 0;
    const ground: PassSceneOptions = {
      scenes: [this.#ground],
      buckets: [new GeometryBucket('Opaque')],
      forcedTechnique: null,
      forcedMaterial: null,
      forcedRenderState: null,
    };
    viewPort.graph.set(this, [
      {
        name: 'Contact shadow maps',
        writes: [resource],
        keep: true,
        eyes: 'once',
        execute: (context): void => context.provide(resource, this.#maps.draw(context, casters).texture),
      },
      {
        name: 'Contact shadows',
        reads: [resource],
        writes: ['color'],
        stage: 'afterOpaque',
        eyes: 'together',
        get enabled(): boolean {
          return isSeen();
        },
        execute: (context): void => {
          this.#material.set('Layers', context.texture(resource));
          context.drawScene(ground);
        },
      },
    ]);
  }

  preFrame(_tpf: number, viewPort: ViewPort): void {
    this.#views.get(viewPort)?.follow([this.caster]);
  }

  override cleanup(viewPort: ViewPort): void {
    super.cleanup(viewPort);
    this.#views.delete(viewPort);
    if (this.#views.size > 0) return;
    this.#material.set('Layers', null);
    this.#maps.free();
  }

  #change(changes: Partial<Layout>): this {
    const { center, size, height, blur, resolution } = Object.assign(this.#layout, changes);
    this.#ground
      .setLocalScale(size, size, size)
      .setLocalTranslation(center[0] - size / 2, center[1], center[2] + size / 2);
    this.#maps.aim(center, size, height, blur, resolution);
    return this;
  }
}
