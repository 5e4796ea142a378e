import {
  Material,
  type PassSceneOptions,
  type Plane,
  type RenderPass,
  type Spatial,
  type Texture,
  type TextureFormat,
  type ViewPort,
} from '@engine/core';
import { mat4, quat, type ReadonlyVec3, vec3 } from 'gl-matrix';
import { COPY } from '../filters/copy.js';
import { detailTexture } from './detail-texture.js';
import { MirrorView } from './mirror-view.js';
import { SkyCube } from './sky-cube.js';
import { SURFACE } from './surface-material.js';
import { WaterBlock, type WaterValues } from './water-block.js';
import { wavePattern } from './wave-pattern.js';
import { shiftOctaves } from './waves.js';

export interface WaterLayout {
  readonly plane: Plane;
  /** The height of the highest crests. */
  readonly amplitude: number;
  /** Features that are off are compiled out of the surface's shader. */
  readonly extras: Readonly<Record<'Foam' | 'Ripples' | 'Refraction' | 'Caustics' | 'Glints', boolean>>;
  readonly reflectionScene: Spatial | null;
  /** The reflection has as many pixels as a square of this side, or as the picture if that has fewer. */
  readonly reflectionMapSize: number;
}

/** What the passes ask of the effect that they draw. */
export interface WaterSource {
  isEnabled(): boolean;
  /** Whether any of it may be in view. */
  isSeen(): boolean;
  layout(): WaterLayout;
  /** The water's settings at a time. */
  values(time: number): WaterValues;
  /** What to draw as the surface, which is done with `material`. */
  surface(material: Material): PassSceneOptions;
}

const DEPTH: TextureFormat = 'depth24plus';
/**
 * Foam, gusts and caustics all repeat after this many units, so the water's origin can move by that much with no
 * visible change.
 */
const PERIOD = 1000;
const REPLACE_DEPTH = { renderState: { depthFunc: 'Always' } } as const;

/** Makes resource names unique: each name in a graph has one writer, and a viewport may have several waters. */
let count = 0;

/**
 * One water in one viewport. Its surface is drawn into the scene's own picture, after what is opaque, so it is
 * multisampled, and glass, particles, fog and focus treat it as any other surface.
 */
export class WaterView {
  readonly passes: readonly RenderPass[];
  readonly #block = new WaterBlock();
  readonly #mirror = new MirrorView();
  readonly #sky = new SkyCube();
  readonly #surface: Material = new Material(SURFACE);
  readonly #source: WaterSource;
  readonly #origin: ReadonlyVec3;
  #skyTexture: Texture | null = null;
  /** Water that is out of view costs nothing, once its shaders have been made. */
  #wasDrawn = false;

  constructor(viewPort: ViewPort, source: WaterSource) {
    this.#source = source;
    this.#origin = viewPort.origin;
    const id = count++;
    const [sky, mirror, mirrorDepth, bed, bedDepth] = ['Sky', 'Mirror', 'MirrorDepth', 'Bed', 'BedDepth'].map(
      (part) => `water${id}${part}`,
    );
    const isNeeded = (): boolean => !this.#wasDrawn || source.isSeen();
    const copy = new Material(COPY);
    const mirrorTarget = { scale: 1, formats: { [mirrorDepth]: DEPTH } };
    const passes: RenderPass[] = [
      {
        name: 'Water sky',
        writes: [sky],
        eyes: 'once',
        keep: true,
        execute: (context): void => {
          if (!isNeeded()) return;
          const side = Math.min(source.layout().reflectionMapSize, context.height) / 2;
          this.#skyTexture = this.#sky.draw(context, viewPort, 2 ** Math.round(Math.log2(Math.max(side, 16))));
          context.provide(sky, this.#skyTexture);
        },
        cleanup: (): void => {
          this.#sky.free();
          this.#skyTexture = null;
        },
      },
      {
        name: 'Water reflection',
        writes: [mirror, mirrorDepth],
        target: mirrorTarget,
        keep: true,
        execute: (context): void => {
          if (!isNeeded()) return;
          const { plane, amplitude, reflectionScene, reflectionMapSize } = source.layout();
          mirrorTarget.scale = Math.min(reflectionMapSize / Math.sqrt(context.width * context.height), 1);
          this.#mirror.draw(context, viewPort, plane, 0.3 * amplitude, reflectionScene);
        },
      },
      {
        name: 'Water refraction',
        reads: ['color', 'depth'],
        writes: [bed, bedDepth],
        target: { formats: { [bedDepth]: DEPTH } },
        execute: (context): void => {
          if (!isNeeded()) return;
          copy.set('Texture', context.texture('color')).set('DepthTexture', context.texture('depth'));
          context.drawMaterial(copy, REPLACE_DEPTH);
        },
      },
      {
        name: 'Water',
        stage: 'afterOpaque',
        reads: [sky, mirror, mirrorDepth, bed, bedDepth],
        writes: ['color', 'depth'],
        execute: (context): void => {
          const material = this.bind(this.#surface, context.time);
          // A multisampled depth is not that of the pixel's middle, so the shore cannot then be sharper than a pixel.
          this.#block.set({ picture: [Number(context.premultiplied), context.samples > 1 ? 2 : 0] });
          material.set('Mirror', context.texture(mirror)).set('MirrorDepth', context.texture(mirrorDepth));
          material.set('Texture', context.texture(bed)).set('DepthTexture', context.texture(bedDepth));
          material.set('Multisampled', context.samples > 1);
          for (const [name, isOn] of Object.entries(source.layout().extras)) material.set(name, Boolean(isOn));
          if (context.drawScene(source.surface(material))) this.#wasDrawn = true;
        },
      },
    ];
    this.passes = passes.map((pass) => Object.defineProperty(pass, 'enabled', { get: () => source.isEnabled() }));
  }

  /** Gives a material the water as it is in this frame. */
  bind(material: Material, time: number): Material {
    const { normal, constant } = this.#source.layout().plane;
    const tilt = quat.rotationTo([0, 0, 0, 1], [0, 1, 0], normal);
    const fromWater = mat4.fromRotationTranslation(new Float64Array(16), tilt, vec3.scale([0, 0, 0], normal, constant));
    // In a large world, the water's space starts near the viewport's origin.
    const near = vec3.transformQuat([0, 0, 0], this.#origin, quat.conjugate([0, 0, 0, 1], tilt));
    const [x, z] = [near[0], near[2]].map((along) => Math.round(along / PERIOD) * PERIOD);
    mat4.translate(fromWater, fromWater, [x, 0, z]);
    const toMirror = mat4.multiply(new Float64Array(16), this.#mirror.viewProjection, fromWater);
    for (let axis = 0; axis < 3; axis++) fromWater[12 + axis] -= this.#origin[axis];
    const { octaves, area, ...values } = this.#source.values(time);
    this.#block.set({
      ...values,
      octaves: octaves && shiftOctaves(octaves, x, z),
      area: area && [area[0] - x, area[1] - z, area[2], area[3]],
      fromWater,
      toWater: mat4.invert(new Float64Array(16), fromWater) as mat4,
      toMirror,
      fromMirror: mat4.invert(new Float64Array(16), toMirror) ?? toMirror,
    });
    material.set('Water', this.#block.buffer).set('Sky', this.#skyTexture);
    return material.set('WavePattern', wavePattern().texture).set('Detail', detailTexture());
  }
}
