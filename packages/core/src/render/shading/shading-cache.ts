import type { MatParamOverride } from '../../material/mat-param-override.js';
import type { Material } from '../../material/material.js';
import { materialClock } from '../../material/material-clock.js';
import type { MaterialDef } from '../../material/material-def.js';
import type { RenderState } from '../../material/render-state.js';
import type { LightMode, TechniqueDef } from '../../material/technique-def.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Device } from '../device.js';
import { Residents } from '../resources/texture-residents.js';
import { idOf, SharedCache } from '../shared.js';
import type { DrawState } from './draw-state.js';
import { type HostOptions, lightDefines } from './shader-host.js';
import { Surface } from './surface.js';
import { TechniqueSources } from './technique-sources.js';
import { Variant } from './variant.js';

export interface Lighting {
  readonly preferredLightMode: LightMode;
  readonly lightBatchSize: number;
}

/** How a pass chooses and alters materials. */
export interface Forcing {
  readonly technique: string | null;
  readonly material: Material | null;
  readonly renderState: RenderState | null;
  readonly lighting: Lighting;
}

/** Turns materials into surfaces, sharing sources, variants and draw states among them. */
export class ShadingCache {
  readonly surfaces = new SharedCache<Surface>();
  readonly states = new SharedCache<DrawState>();
  /** Counts the times that some surface changed its draw state or its row's address. */
  restructures = 0;
  readonly #device: Device;
  readonly #sources = new WeakMap<TechniqueDef, TechniqueSources>();
  readonly #variants = new SharedCache<Variant>();
  /** A variant lives as long as any material that has used it, so a switch back, or a respawn, compiles nothing. */
  readonly #used = new Residents<Material, Set<Variant>>((variants) => {
    for (const variant of variants) this.#variants.release(variant);
  });
  #seen = 0;

  constructor(device: Device) {
    this.#device = device;
  }

  /** The caller releases it. Undefined if the pass does not draw this material. */
  acquire(
    own: Material,
    drawKind: Mesh['drawKind'],
    overrides: readonly MatParamOverride[],
    forcing: Forcing,
  ): Surface | undefined {
    const { preferredLightMode, lightBatchSize } = forcing.lighting;
    const forced = forcing.technique === null ? undefined : own.def.getTechnique(forcing.technique, preferredLightMode);
    const material = forced ? own : (forcing.material ?? (forcing.technique === null && own));
    if (!material) return undefined;
    const technique = forced ?? material.def.getTechnique('Default', preferredLightMode);
    if (!technique?.shaders) return undefined;

    const { lightMode } = technique;
    const host = { drawKind, lightMode, lightBatchSize: lightMode.startsWith('SinglePass') ? lightBatchSize : 1 };
    const forcedState = forced?.forcedRenderState ?? forcing.renderState ?? undefined;
    const relevant = overrides.filter(({ name }) => material.def.byName.has(name));
    const state = forcedState ? idOf(forcedState) : '';
    const key = `${idOf(material)} ${idOf(technique)} ${drawKind} ${host.lightBatchSize} ${state} ${relevant.map(idOf)}`;
    return this.surfaces.acquire(key, () => {
      const sources = this.#sourcesOf(material.def, technique);
      return new Surface(this.#device, { material, sources, host, overrides: relevant, forcedState });
    });
  }

  variant(material: Material, sources: TechniqueSources, own: Record<string, string>, host: HostOptions): Variant {
    const defines = { ...(this.#device.gammaCorrection && { SRGB: '1' }), ...own, ...lightDefines(host) };
    const key = JSON.stringify([sources.id, defines, host]);
    const variant = this.#variants.acquire(key, () => new Variant(this.#device, sources, defines, host));
    const used = this.#used.get(material) ?? this.#used.add(material, new Set());
    if (used.has(variant)) this.#variants.release(variant);
    used.add(variant);
    return variant;
  }

  /** Brings every surface up to date. Free if no material changed. */
  update(): void {
    if (this.#seen === materialClock.time) return;
    this.#seen = materialClock.time;
    for (const surface of this.surfaces.values()) if (surface.update()) this.restructures++;
  }

  /** Frees what nothing uses any more. Call it between passes. */
  collect(): void {
    this.surfaces.sweep();
    this.states.sweep();
    this.#used.collect();
    this.#variants.sweep();
  }

  #sourcesOf(def: MaterialDef, technique: TechniqueDef): TechniqueSources {
    const known = this.#sources.get(technique);
    // A failed load is tried again for a new surface: the file may be there by now.
    if (known && !known.error) return known;
    const sources = new TechniqueSources(def, technique, this.#device.assets);
    this.#sources.set(technique, sources);
    this.#device.await(
      sources.loaded.then(() => {
        this.#seen = 0;
      }),
    );
    return sources;
  }
}
