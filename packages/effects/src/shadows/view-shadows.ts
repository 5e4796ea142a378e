import {
  type Camera,
  DeviceLimitError,
  type Geometry,
  GeometryBucket,
  type Light,
  ParallelCamera,
  PerspectiveCamera,
  type RenderManager,
  type RenderState,
  ViewPort,
} from '@engine/core';
import { ShadowAtlas } from './shadow-atlas.js';
import { MAX_SHADOWED_LIGHTS, ShadowBlock } from './shadow-block.js';

/** A shadow renderer, as its view sees it. */
export interface ShadowSource {
  readonly light: Light;
  readonly kind: 'cascades' | 'cone' | 'cube';
  readonly mapCount: number;
  readonly shadowMapSize: number;
  readonly shadowIntensity: number;
  readonly edgesThickness: number;
  /** Places a camera for each map, and may say where shadows fade out. Returns whether the view can show any. */
  aim(view: Camera, cameras: readonly Camera[], size: number, fade: number[]): boolean;
}

interface Member {
  readonly source: ShadowSource;
  cameras: readonly Camera[];
  size: number;
}

const CASTER_STATE: RenderState = { faceCull: 'Off' };
const OWN_PARAMETERS = ['ShadowMaps', 'Shadows'];

const casts = (geometry: Geometry): boolean => geometry.shadowMode.startsWith('Cast');

/** A technique with shaders of its own would wait for parameters that these renderers do not set. */
function receivesAfterwards({ shadowMode, material }: Geometry): boolean {
  const shaders = material?.def.getTechnique('PostShadow')?.shaders;
  return shadowMode.endsWith('Receive') && Object.values(shaders ?? []).every((path) => path.startsWith('Common/'));
}

const views = new WeakMap<ViewPort, ViewShadows>();

/** The shadows of one viewport. Its renderers share a texture, and the first of them does the work of all. */
export class ViewShadows {
  readonly #renderManager: RenderManager;
  readonly #viewPort: ViewPort;
  /** The same scenes without the maps, which a pass cannot read as it draws them. */
  readonly #casters: ViewPort;
  readonly #block = new ShadowBlock();
  readonly #fade = [0, 0];
  #members: readonly Member[] = [];
  #atlas: ShadowAtlas | undefined;
  #seenScenes: ViewPort['scenes'] | undefined;
  #seenBuckets: ViewPort['buckets'] | undefined;
  #casterBuckets: readonly GeometryBucket[] = [];
  #receiverBuckets: readonly GeometryBucket[] = [];

  private constructor(renderManager: RenderManager, viewPort: ViewPort) {
    this.#renderManager = renderManager;
    this.#viewPort = viewPort;
    this.#casters = new ViewPort(`${viewPort.name} shadows`, viewPort.camera);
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
    view.#dropAtlas();
    if (view.#members.length > 0) return;
    views.delete(viewPort);
    for (const name of OWN_PARAMETERS) viewPort.worldParameters.set(name, null);
    view.#block.buffer.dispose();
  }

  static ledBy(viewPort: ViewPort, source: ShadowSource): ViewShadows | undefined {
    const view = views.get(viewPort);
    return view && view.#members[0].source === source ? view : undefined;
  }

  drawMaps(): void {
    const { tiles, texture } = this.#fitAtlas();
    const { camera: view, worldParameters } = this.#viewPort;
    worldParameters.set('ShadowMaps', texture).set('Shadows', this.#block.buffer);
    this.#followViewPort();
    const fade = this.#fade;
    let lights = 0;
    let end = 0;
    for (const { source, cameras, size } of this.#members) {
      const first = end;
      end += cameras.length;
      if (!source.light.enabled || source.shadowIntensity === 0) continue;
      fade[0] = 1e30;
      fade[1] = 1;
      const seen = source.aim(view, cameras, size, fade);
      // A rehearsal prepares shadows that are out of sight too.
      if (!seen && this.#renderManager.settled) continue;
      if (seen) this.#block.setLight(lights++, source, first, fade);
      for (let i = first; i < end; i++) {
        const camera = cameras[i - first];
        this.#renderManager.renderViewPortQueues(this.#casters, {
          camera,
          output: tiles[i].output,
          area: tiles[i].area,
          buckets: this.#casterBuckets,
          filter: casts,
          forcedTechnique: 'PreShadow',
          fallbackTechnique: 'Default',
          forcedRenderState: CASTER_STATE,
        });
        this.#block.setTile(i, tiles[i], camera, size);
      }
    }
    this.#block.setLightCount(lights);
  }

  /** Materials that do not read lights through the library are drawn again, with their `PostShadow` technique. */
  darkenUnlit(): void {
    this.#renderManager.renderViewPortQueues(this.#viewPort, {
      clear: false,
      buckets: this.#receiverBuckets,
      filter: receivesAfterwards,
      forcedTechnique: 'PostShadow',
      forcedMaterial: null,
    });
  }

  #fitAtlas(): ShadowAtlas {
    const largest = 2 ** Math.floor(Math.log2(this.#renderManager.capabilities?.maxTextureSize ?? 2048));
    for (const member of this.#members) {
      const { kind, mapCount, shadowMapSize } = member.source;
      const size = Math.min(shadowMapSize, largest);
      if (member.size === size && member.cameras.length === mapCount) continue;
      member.size = size;
      member.cameras = Array.from({ length: mapCount }, () =>
        kind === 'cascades' ? new ParallelCamera() : new PerspectiveCamera(),
      );
      this.#dropAtlas();
    }
    this.#atlas ??= new ShadowAtlas(this.#members.flatMap(({ cameras, size }) => cameras.map(() => size)));
    return this.#atlas;
  }

  #dropAtlas(): void {
    this.#atlas?.dispose();
    this.#atlas = undefined;
    this.#renderManager.removeView(this.#casters);
  }

  #followViewPort(): void {
    const { scenes, buckets, worldParameters } = this.#viewPort;
    const casters = this.#casters;
    if (scenes !== this.#seenScenes) {
      this.#seenScenes = scenes;
      casters.clearScenes();
      for (const scene of scenes) casters.attachScene(scene);
    }
    if (buckets !== this.#seenBuckets) {
      this.#seenBuckets = buckets;
      // New buckets, for depth needs no sorting.
      this.#casterBuckets = buckets
        .filter(({ name }) => name !== 'Sky' && name !== 'Gui')
        .map(({ name }) => new GeometryBucket(name));
      this.#receiverBuckets = this.#casterBuckets.filter(
        ({ name }) => name !== 'Transparent' && name !== 'Translucent',
      );
    }
    for (const name of [...worldParameters.names, ...casters.worldParameters.names]) {
      if (!OWN_PARAMETERS.includes(name)) casters.worldParameters.set(name, worldParameters.get(name) ?? null);
    }
  }
}
