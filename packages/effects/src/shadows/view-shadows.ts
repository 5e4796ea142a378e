import {
  type Camera,
  DeviceLimitError,
  type Geometry,
  type GeometryBucket,
  type Light,
  ParallelCamera,
  type PassContext,
  PerspectiveCamera,
  type RenderManager,
  type RenderState,
  type ViewPort,
} from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { depthBuckets } from '../silhouettes.js';
import { ShadowAtlas } from './shadow-atlas.js';
import { MAX_SHADOWED_LIGHTS, ShadowBlock } from './shadow-block.js';

/** The size of a light whose shadows soften with distance. It is a ball or a rectangle. */
export interface LightExtent {
  readonly radius?: number;
  readonly halfWidth?: ReadonlyVec3;
  readonly halfHeight?: ReadonlyVec3;
  /** How far a soft edge may reach, as a share of a map's half side. */
  readonly widest: number;
}

/** A shadow renderer, as its view sees it. */
export interface ShadowSource {
  readonly light: Light;
  readonly kind: 'cascades' | 'cone' | 'cube';
  readonly mapCount: number;
  readonly shadowMapSize: number;
  readonly shadowIntensity: number;
  readonly edgesThickness: number;
  readonly extent: LightExtent | undefined;
  /**
   * Places a camera for each map, and may say where shadows fade out. Returns whether the view can show any. Maps that
   * follow the view keep their texels on a grid through `anchor`.
   */
  aim(view: Camera, cameras: readonly Camera[], size: number, fade: number[], anchor: ReadonlyVec3): boolean;
}

interface Member {
  readonly source: ShadowSource;
  cameras: readonly Camera[];
  size: number;
}

/** How far the camera may move, in one frame and in total, before the shadow grid is anchored again. In world units. */
const LEAP = 100;
const LONG_WAY = 10_000;
const CASTER_STATE: RenderState = { faceCull: 'Off' };

const casts = (geometry: Geometry): boolean => geometry.shadowMode.startsWith('Cast');
const receives = (geometry: Geometry): boolean => geometry.shadowMode.endsWith('Receive');

const views = new WeakMap<ViewPort, ViewShadows>();

/** The shadows of one viewport. Its renderers share a texture, and two passes of its frame graph. */
export class ViewShadows {
  readonly #renderManager: RenderManager;
  readonly #viewPort: ViewPort;
  readonly #fade = [0, 0];
  readonly #anchor: vec3 = [0, 0, 0];
  #lastLocation: vec3 | undefined;
  #members: readonly Member[] = [];
  #block: ShadowBlock | undefined;
  #atlas: ShadowAtlas | undefined;
  /** The members that the atlas has tiles for. */
  #tiled: readonly Member[] = [];
  #seenBuckets: ViewPort['buckets'] | undefined;
  #casterBuckets: readonly GeometryBucket[] = [];
  #receiverBuckets: readonly GeometryBucket[] = [];

  private constructor(renderManager: RenderManager, viewPort: ViewPort) {
    this.#renderManager = renderManager;
    this.#viewPort = viewPort;
    const isSoft = (): boolean => this.#members.some(({ source }) => source.extent);
    viewPort.graph.set(this, [
      {
        name: 'Shadow maps',
        writes: ['shadowMaps', 'shadows', 'shadowTiles'],
        keep: true,
        publish: true,
        eyes: 'once',
        execute: (context): void => this.#drawMaps(context),
        cleanup: (): void => this.#free(),
      },
      {
        // Reading the maps' raw depths takes a second sampler, so only soft shadows do it.
        name: 'Shadow depths',
        reads: ['shadowMaps'],
        writes: ['shadowDepths'],
        publish: true,
        eyes: 'once',
        get enabled(): boolean {
          return isSoft();
        },
        execute: (context): void => context.provide('shadowDepths', context.texture('shadowMaps')),
      },
      {
        name: 'Unlit shadows',
        writes: ['color'],
        eyes: 'together',
        execute: (context): void => this.#darkenUnlit(context),
      },
    ]);
  }

  static join(renderManager: RenderManager, viewPort: ViewPort, source: ShadowSource): void {
    const view = views.get(viewPort) ?? new ViewShadows(renderManager, viewPort);
    views.set(viewPort, view);
    if (view.#members.length === MAX_SHADOWED_LIGHTS) {
      throw new DeviceLimitError(
        `The viewport "${viewPort.name}" already has ${MAX_SHADOWED_LIGHTS} shadow renderers, which is the limit. ` +
          'Remove one, then add this one again.',
      );
    }
    view.#members = [...view.#members, { source, cameras: [], size: 0 }];
  }

  static leave(viewPort: ViewPort, source: ShadowSource): void {
    const view = views.get(viewPort);
    if (!view) return;
    view.#members = view.#members.filter((member) => member.source !== source);
    if (view.#members.length > 0) return;
    views.delete(viewPort);
    viewPort.graph.remove(view);
  }

  #drawMaps(context: PassContext): void {
    const { tiles, texture } = this.#fitAtlas();
    this.#block ??= new ShadowBlock();
    const block = this.#block;
    context.provide('shadowMaps', texture);
    context.provide('shadows', block.lights);
    context.provide('shadowTiles', block.tiles);
    this.#followBuckets();
    if (this.#renderManager.largeWorld) this.#followCamera(context.camera.location);
    const fade = this.#fade;
    let lights = 0;
    let end = 0;
    for (const { source, cameras, size } of this.#members) {
      const first = end;
      end += cameras.length;
      if (!source.light.enabled || source.shadowIntensity === 0) continue;
      fade[0] = 1e30;
      fade[1] = 1;
      const seen = source.aim(context.camera, cameras, size, fade, this.#anchor);
      // A dry run also prepares shadows that are out of view.
      if (!seen && this.#renderManager.settled) continue;
      if (seen) block.setLight(lights++, source, first, fade);
      for (let i = first; i < end; i++) {
        const camera = cameras[i - first];
        context.drawScene({
          camera,
          output: tiles[i].output,
          area: tiles[i].area,
          clear: true,
          buckets: this.#casterBuckets,
          filter: casts,
          forcedTechnique: 'PreShadow',
          fallbackTechnique: 'Default',
          forcedMaterial: null,
          forcedRenderState: CASTER_STATE,
        });
        block.setTile(i, tiles[i], camera, size, context.origin);
      }
    }
    block.setLightCount(lights);
  }

  /** Materials that do not read lights through the library are drawn again, with their `PostShadow` technique. */
  #darkenUnlit(context: PassContext): void {
    context.drawScene({
      buckets: this.#receiverBuckets,
      filter: receives,
      forcedTechnique: 'PostShadow',
      forcedMaterial: null,
    });
  }

  #fitAtlas(): ShadowAtlas {
    const largest = 2 ** Math.floor(Math.log2(this.#renderManager.capabilities?.maxTextureSize ?? 2048));
    let fits = this.#tiled === this.#members;
    for (const member of this.#members) {
      const { kind, mapCount, shadowMapSize } = member.source;
      const size = Math.min(shadowMapSize, largest);
      if (member.size === size && member.cameras.length === mapCount) continue;
      fits = false;
      member.size = size;
      // Each camera has a draw list, which is retained for as long as the camera is the same object.
      member.cameras = Array.from(
        { length: mapCount },
        (_, i) => member.cameras[i] ?? (kind === 'cascades' ? new ParallelCamera() : new PerspectiveCamera()),
      );
    }
    if (this.#atlas && fits) return this.#atlas;
    this.#atlas?.dispose();
    this.#tiled = this.#members;
    this.#atlas = new ShadowAtlas(this.#members.flatMap(({ cameras, size }) => cameras.map(() => size)));
    return this.#atlas;
  }

  #free(): void {
    this.#atlas?.dispose();
    this.#block?.dispose();
    this.#atlas = this.#block = undefined;
  }

  /**
   * A texel grid anchored far away would slide quickly as the light turns. So in a large world it is anchored at the
   * camera, and again after a jump or a long move. Shadows then also look the same wherever a scene is placed.
   */
  #followCamera(location: ReadonlyVec3): void {
    const hasLeapt = !this.#lastLocation || vec3.distance(location, this.#lastLocation) > LEAP;
    if (hasLeapt || vec3.distance(location, this.#anchor) > LONG_WAY) vec3.copy(this.#anchor, location);
    this.#lastLocation = vec3.copy(this.#lastLocation ?? [0, 0, 0], location);
  }

  #followBuckets(): void {
    const { buckets } = this.#viewPort;
    if (buckets === this.#seenBuckets) return;
    this.#seenBuckets = buckets;
    this.#casterBuckets = depthBuckets(buckets);
    this.#receiverBuckets = this.#casterBuckets.filter(({ name }) => name !== 'Transparent' && name !== 'Translucent');
  }
}
