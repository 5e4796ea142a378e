import type { ReadonlyVec3 } from 'gl-matrix';
import { mayPass } from '../../assets/passing-failures.js';
import { Change, Watcher } from '../../base/changes.js';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import type { Material } from '../../data/material/material.js';
import type { MaterialDef } from '../../data/material/material-def.js';
import type { Premultiplying } from '../../data/material/premultiplied.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { LightMode, TechniqueDef } from '../../data/material/technique-def.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import type { DrawKind } from '../../data/mesh/mesh.js';
import type { Geometry } from '../../scene/spatial/geometry.js';
import type { Section } from '../../scene/spatial/section.js';
import { type HostOptions, hostDefines, type ShaderRewrite } from '../compiler/host-options.js';
import type { Device } from '../device.js';
import { RowStamps } from '../device-changes.js';
import { Residents } from '../resources/residents.js';
import { idOf, SharedCache, UseCounter } from '../shared.js';
import type { DrawState } from './draw-state.js';
import type { Look } from './look.js';
import { EIGHT_WEIGHTS, Surface } from './surface.js';
import { TechniqueSources } from './technique-sources.js';
import { Variant } from './variant.js';

export interface Lighting {
  readonly preferredLightMode: LightMode;
  readonly lightBatchSize: number;
  readonly worldParameters: WorldParameters;
}

/** How a pass chooses and alters materials. */
export interface Forcing {
  readonly technique: string | null;
  readonly material: Material | null;
  readonly renderState: RenderState | null;
  readonly lighting: Lighting;
  readonly fallback: string | undefined;
  /** World parameters, in order of priority. */
  readonly world: readonly WorldParameters[];
  readonly filter: ((geometry: Geometry) => boolean) | undefined;
  readonly rewrite: ShaderRewrite | undefined;
  readonly premultiplying: Premultiplying | undefined;
  readonly largeWorld?: HostOptions['largeWorld'];
  /** In a large world, the viewport's origin. */
  readonly origin?: ReadonlyVec3;
  /**
   * Whether an old look may be drawn while a new one loads. False where textures may change in every frame, as a
   * filter's do.
   */
  readonly allowsStandIns: boolean;
}

/** A macro that follows an animated number must not pile up shaders. */
const REMEMBERED_VARIANTS = 16;

/** Turns materials into surfaces, sharing sources, variants and draw states among them. */
export class ShadingCache {
  readonly surfaces = new SharedCache<Surface>();
  readonly looks = new UseCounter<Look>();
  readonly variants = new SharedCache<Variant>();
  readonly states = new SharedCache<DrawState>();
  /** When each row of the material table last changed. */
  readonly rowStamps = new RowStamps();
  /** The surfaces that wait for a shader's text, or for a variant to be compiled. */
  readonly waiting = new Set<Surface>();
  readonly #device: Device;
  #sources = new WeakMap<TechniqueDef, TechniqueSources>();
  /** A material keeps the variants that it used last, so a switch back, or a respawn, compiles nothing. */
  readonly #used = new Residents<Material, Set<Variant>>((variants) => {
    for (const variant of variants) this.variants.release(variant);
  });
  readonly #queue: Surface[] = [];
  readonly #watcher = new Watcher<Surface>(Change.Any, (surface, change, source) => {
    surface.hear(change, source);
    this.#enqueue(surface);
  });

  constructor(device: Device) {
    this.#device = device;
  }

  /** The caller releases it. Undefined if the pass does not draw this material. */
  acquire(
    own: Material,
    drawKind: DrawKind,
    overrides: readonly MatParamOverride[],
    forcing: Forcing,
    section?: Section,
  ): Surface | undefined {
    const { preferredLightMode, lightBatchSize } = forcing.lighting;
    const { fallback, world, rewrite, largeWorld } = forcing;
    const showsThrough = forcing.premultiplying === 'scene';
    const find = ({ def, techniqueName }: Material, name: string): TechniqueDef | undefined =>
      def.getTechnique(name === 'Default' ? techniqueName : name, preferredLightMode);
    let forced = forcing.technique === null ? undefined : find(own, forcing.technique);
    if (fallback && forcing.technique !== null) forced ??= find(own, fallback);
    const material = forced ? own : (forcing.material ?? (forcing.technique === null && own));
    if (!material) return undefined;
    const technique = forced ?? find(material, 'Default');
    if (!technique?.shaders) return undefined;

    const { lightMode } = technique;
    const host = {
      drawKind,
      lightMode,
      lightBatchSize: lightMode.startsWith('SinglePass') ? lightBatchSize : 1,
      rewrite,
      showsThrough,
      largeWorld,
      section: section?.shadersFor(forcing.technique),
    };
    const forcedState = forced?.forcedRenderState ?? forcing.renderState ?? undefined;
    const relevant = overrides.filter(
      ({ name, value }) =>
        material.def.parameters.has(name) || value instanceof MappableBuffer || name === EIGHT_WEIGHTS,
    );
    if (section?.planes) relevant.push(section.planes);
    const state = forcedState ? idOf(forcedState) : '';
    const key = `${idOf(material)} ${idOf(technique)} ${drawKind} ${host.lightBatchSize} ${state} ${relevant.map(idOf)}`;
    return this.surfaces.acquire(
      `${key} ${world.map(idOf)} ${rewrite?.name} ${host.section?.name} ${showsThrough} ${largeWorld} ${material.techniqueName}`,
      () => {
        const sources = this.#sourcesOf(material.def, technique);
        return new Surface(
          this.#device,
          { material, sources, host, overrides: relevant, forcedState, world },
          this.#watcher,
        );
      },
    );
  }

  variant(material: Material, sources: TechniqueSources, own: Record<string, string>, host: HostOptions): Variant {
    const defines = { ...own, ...hostDefines(host, this.#device.gammaCorrection) };
    const key = JSON.stringify([sources.id, defines, host]);
    const variant = this.variants.acquire(key, () => new Variant(this.#device, sources, defines, host));
    const used = this.#used.get(material) ?? this.#used.add(material, new Set());
    if (used.delete(variant)) this.variants.release(variant);
    used.add(variant);
    const [oldest] = used;
    if (used.size > REMEMBERED_VARIANTS && used.delete(oldest)) this.variants.release(oldest);
    return variant;
  }

  /** Brings the surfaces up to date whose material, overrides or world parameters were edited. */
  update(): void {
    const queue = this.#queue;
    for (let i = 0; i < queue.length; i++) {
      queue[i].queued = false;
      queue[i].update();
    }
    while (queue.length > 0) queue.pop();
  }

  /** Updates the surfaces that wait for a load, once it is over. */
  updateAfter(load: Promise<void>): void {
    this.#device.await(
      load.then(() => {
        for (const surface of this.waiting) this.#enqueue(surface);
        this.waiting.clear();
      }),
    );
  }

  /** Fetches shader text again where the failure may have been temporary. */
  retryFailedLoads(): void {
    for (const surface of this.surfaces.values()) {
      const { def, technique, error } = surface.sources;
      if (mayPass(error)) void surface.replaceSources(this.#sourcesOf(def, technique));
    }
  }

  /** Reads all shader text again, and moves surfaces to what has changed. */
  async reloadSources(): Promise<void> {
    const edition = new WeakMap<TechniqueDef, TechniqueSources>();
    this.#sources = edition;
    const reload = async (surface: Surface): Promise<void> => {
      const { def, technique } = surface.sources;
      const fresh = this.#sourcesOf(def, technique);
      await fresh.loaded;
      if (this.#sources.get(technique) !== fresh || surface.users === 0 || this.#device.disposed) return;
      if (fresh.hasTextOf(surface.sources)) return;
      await surface.replaceSources(fresh);
    };
    await Promise.all([...this.surfaces.values()].map(reload));
    // After a broken edit, materials that come later get the last good text too.
    for (const { state, sources } of this.#sources === edition ? this.surfaces.values() : []) {
      if (state) edition.set(sources.technique, sources);
    }
  }

  /** Frees what nothing uses any more. Call it between passes. */
  collect(): void {
    this.surfaces.sweep();
    this.looks.sweep();
    this.states.sweep();
    this.#used.collect();
    this.variants.sweep();
  }

  #enqueue(surface: Surface): void {
    if (!surface.queued) this.#queue.push(surface);
    surface.queued = true;
    this.#device.changes.note();
  }

  #sourcesOf(def: MaterialDef, technique: TechniqueDef): TechniqueSources {
    const known = this.#sources.get(technique);
    // A failed load is tried again for a new surface: the file may be there by now.
    if (known && !known.error) return known;
    const sources = new TechniqueSources(this.#device, def, technique);
    this.#sources.set(technique, sources);
    return sources;
  }
}
