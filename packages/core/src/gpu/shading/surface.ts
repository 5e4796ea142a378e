import type { ProgramResource } from '@engine/shader';
import { announce, Change, type Subscription, type Watcher } from '../../base/changes.js';
import { MappableBuffer } from '../../data/buffer/mappable-buffer.js';
import { MaterialParameterError } from '../../data/material/errors.js';
import type { MatParamOverride } from '../../data/material/mat-param-override.js';
import { checkMaterialAlive, type Material } from '../../data/material/material.js';
import { parametersOf } from '../../data/material/material-def.js';
import { toValue } from '../../data/material/parameter-types.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import { Texture } from '../../data/texture/texture.js';
import type { HostOptions } from '../compiler/host-options.js';
import type { Defines, Values } from '../compiler/macros.js';
import type { Device } from '../device.js';
import { idOf, Shared } from '../shared.js';
import { parameterOf, type RowField, writeNumbers, writeRow } from '../tables/material-row.js';
import { CELL } from '../tables/row-table.js';
import { DrawState, type Input } from './draw-state.js';
import { Look } from './look.js';
import type { TechniqueSources } from './technique-sources.js';
import type { Variant } from './variant.js';

export interface SurfaceRecipe {
  readonly material: Material;
  readonly sources: TechniqueSources;
  readonly host: HostOptions;
  /** Outermost first. */
  readonly overrides: readonly MatParamOverride[];
  readonly forcedState: RenderState | undefined;
  readonly world: readonly WorldParameters[];
}

/** A field of a row that comes from an override's `Float32Array`, which may be edited in place. */
interface LiveField {
  readonly override: MatParamOverride;
  readonly field: RowField;
  edited: boolean;
}

let rowBefore = new Int32Array(0);

/** The override by which a deformer has any skinning shader read a second set of joints. No definition declares it. */
export const EIGHT_WEIGHTS = 'EightBoneWeights';

/**
 * A material as one technique draws it: a draw state, which it may share, and a row of numbers of its own. It announces
 * a change of `Structure` when it gets another look.
 */
export class Surface extends Shared {
  /** Undefined while its shaders load, and after an error. */
  look: Look | undefined;
  error: unknown;
  sources: TechniqueSources;
  /** Whether it is in its cache's list of those to update. */
  queued = false;
  readonly material: Material;
  readonly #device: Device;
  readonly #recipe: SurfaceRecipe;
  readonly #techniqueName: string;
  #live: readonly LiveField[] = [];
  /** The variant that it waits for, and counts as a user of. */
  #awaited: Variant | undefined;
  /** The sources of its last look, unless an error came after that. */
  #drawnWith: TechniqueSources | undefined;
  readonly #subscription: Subscription;
  /** What must be worked out again: the draw state, and the numbers. */
  #staleState = true;
  #staleRow = true;
  #destroyed = false;

  constructor(device: Device, recipe: SurfaceRecipe, watcher: Watcher<Surface>) {
    super();
    this.#device = device;
    this.#recipe = recipe;
    this.material = recipe.material;
    this.#techniqueName = recipe.material.techniqueName;
    this.sources = recipe.sources;
    this.#subscription = watcher.follow([recipe.material, ...recipe.overrides, ...recipe.world], this);
    this.update();
  }

  get state(): DrawState | undefined {
    return this.look?.state;
  }

  /** Whether its material has selected another technique, so that its geometries need another surface. */
  get superseded(): boolean {
    return this.#techniqueName !== this.material.techniqueName;
  }

  /** Takes note of an announcement by its material, an override or world parameters, for `update` to act on. */
  hear(change: number, source: unknown): void {
    if (change !== Change.Values) this.#staleState = true;
    else if (source === this.material) this.#staleRow = true;
    else for (let i = 0; i < this.#live.length; i++) this.#live[i].edited ||= this.#live[i].override === source;
  }

  update(): void {
    if (this.#destroyed) return;
    if (this.superseded) announce(this, Change.Structure);
    if (!this.#staleState && !this.#staleRow) {
      this.#followEdits();
      return;
    }
    const { material, sources, look } = this;
    const { overrides, world } = this.#recipe;
    try {
      checkMaterialAlive(material);
      const values = overrides.length > 0 ? this.#overriddenValues() : material.values;
      if (this.#staleState || !look) {
        const renderState = this.#renderState();
        // One variant at a time, or a macro driven by an animated number would flood the compiler with jobs.
        const defines = this.#awaited?.compiling
          ? undefined
          : sources.definesFor(values, world, renderState.blend, this.#hostFor(renderState));
        this.#setState(defines && this.#acquireState(values, defines, renderState));
      }
      if (this.look) this.#writeRow(values);
      else this.#device.shading.waiting.add(this);
      this.error = undefined;
    } catch (error) {
      this.#setState(undefined);
      this.error = error;
      // A disposed material's geometries may have left the scene. If one has not, batching it reports the error.
      if (!material.disposed) this.#device.report(error);
    }
    this.#staleState = !this.look && !this.error;
    this.#staleRow = false;
    if (!this.#staleState) this.#drawnWith = this.look && sources;
    if (this.look !== look) announce(this, Change.Structure);
  }

  /**
   * Switches to new sources. If it was drawn before and the new ones fail, it reports the error and keeps the old ones.
   */
  async replaceSources(sources: TechniqueSources): Promise<void> {
    const last = this.#drawnWith;
    this.#switchTo(sources);
    while (this.#awaited?.compiling) {
      await this.#awaited.compiling;
      this.update();
    }
    if (last && this.error && this.sources === sources) this.#switchTo(last);
  }

  destroy(): void {
    this.#destroyed = true;
    this.#subscription.cancel();
    this.#await(undefined);
    this.#setState(undefined);
  }

  #switchTo(sources: TechniqueSources): void {
    this.sources = sources;
    this.#staleState = true;
    this.update();
  }

  #followEdits(): void {
    const { buffer } = this.#device.materials;
    for (let i = 0; i < this.#live.length; i++) {
      const { override, field, edited } = this.#live[i];
      if (!edited) continue;
      this.#live[i].edited = false;
      const { address } = this.look as Look;
      this.#stampRow();
      writeNumbers(field, override.value as Float32Array, buffer.memory, address * 4);
      buffer.stage(address * CELL + field.offset * 4, 4 * (field.elements * field.elementStride || field.columns * 4));
    }
  }

  /** The override that is in force for a name. */
  #overrideOf(name: string): MatParamOverride | undefined {
    return this.#recipe.overrides.findLast((override) => override.enabled && override.name === name);
  }

  #overriddenValues(): Values {
    const values = [...this.material.values];
    for (const { name, value, enabled } of this.#recipe.overrides) {
      const parameter = enabled && parametersOf(this.material.def).get(name);
      if (!parameter) continue;
      const { index, shape } = parameter;
      values[index] = value === null ? undefined : (toValue(shape, value) ?? values[index]);
    }
    return values;
  }

  #hostFor({ wireframe }: RenderState): HostOptions {
    const { host } = this.#recipe;
    return wireframe && host.drawKind !== 'points' ? { ...host, wireframe } : host;
  }

  #renderState(): RenderState {
    const { host, forcedState } = this.#recipe;
    const own = forcedState ?? { ...this.sources.technique.renderState, ...this.material.additionalRenderState.values };
    return host.rewrite ? { ...own, ...host.rewrite.renderState } : own;
  }

  #await(variant: Variant | undefined): void {
    if (variant) variant.users++;
    this.#device.shading.variants.release(this.#awaited);
    this.#awaited = variant;
  }

  /** Undefined while the variant is being compiled. */
  #acquireState(values: Values, defines: Defines, renderState: RenderState): DrawState | undefined {
    const { material, sources } = this;
    const host = this.#hostFor(renderState);
    const solid = host.showsThrough && (renderState.blend ?? 'Off') === 'Off';
    const macros = { ...defines };
    if (solid) macros.SOLID_SURFACE = '1';
    if (defines.NUM_BONES && this.#overrideOf(EIGHT_WEIGHTS)) macros.EIGHT_BONE_WEIGHTS = '1';
    const variant = this.#device.shading.variant(material, sources, macros, host);
    this.#await(variant.compiling ? variant : undefined);
    if (variant.compiling) return undefined;
    if (variant.error) throw variant.error;
    const inputs = variant.resources.map((resource) => this.#input(resource, values));
    const pipelineKey = JSON.stringify([variant.id, Object.entries(renderState).sort()]);
    return this.#device.shading.states.acquire(
      pipelineKey + inputs.map(({ value }) => value && idOf(value)),
      () => new DrawState(this.#device, variant, renderState, pipelineKey, inputs),
    );
  }

  #input(resource: ProgramResource, values: Values): Input {
    const { name, kind, position } = resource;
    const parameter = parameterOf(this.material.def, name);
    // A library can declare a block that definitions do not know of, for an override to fill.
    const filler = parameter || kind === 'texture' ? undefined : this.#overrideOf(name.replace(/^m_/, ''))?.value;
    if (filler instanceof MappableBuffer) return { value: filler, color: false };
    const owner = name.startsWith('g_') && this.#recipe.world.find((parameters) => parameters.get(name.slice(2)));
    const value = owner ? owner.get(name.slice(2)) : parameter && values[parameter.index];
    const given = owner ? (value instanceof Texture ? 'texture' : 'buffer') : parameter?.shape.kind;
    const wanted = kind === 'texture' ? 'texture' : 'buffer';
    if (value === undefined ? wanted === 'buffer' : given !== wanted) {
      throw new MaterialParameterError(
        `${position.file}:${position.line}: ${name} needs a ${wanted}. Declare a ${wanted} parameter, ` +
          'name the uniform or block m_ followed by that name, and set the parameter on the material. ' +
          'One named g_ takes a world parameter.',
      );
    }
    if (!value && name.startsWith('g_')) {
      this.#device.compiler.code?.warnOfWorldSampler(this.#device, this.material.def, resource, this.#recipe.world);
    }
    return { value: value as Input['value'], color: !parameter?.linear };
  }

  #setState(state: DrawState | undefined): void {
    const { shading, materials } = this.#device;
    if (state === this.state) shading.states.release(state);
    else {
      shading.looks.release(this.look);
      this.look = state && new Look(this.#device, state);
      if (this.look) {
        this.look.users++;
        announce(materials, Change.Attached, this.look);
        this.#stampRow();
      }
    }
    this.#live = (this.#recipe.overrides.length > 0 ? (state?.variant.row ?? []) : []).flatMap((field) => {
      const override = this.#overrideOf(field.parameter.name);
      const live = override?.value instanceof Float32Array && toValue(field.parameter.shape, override.value);
      return live ? [{ override, field, edited: false }] : [];
    });
  }

  /** A row that comes out as it was is neither uploaded nor counted as a change. */
  #writeRow(values: Values): void {
    const { buffer } = this.#device.materials;
    const { ints } = buffer.memory;
    const { state, address, length } = this.look as Look;
    const base = address * 4;
    const words = length * 4;
    if (rowBefore.length < words) rowBefore = new Int32Array(words);
    for (let i = 0; i < words; i++) {
      rowBefore[i] = ints[base + i];
      ints[base + i] = 0;
    }
    writeRow(state.variant.row, values, buffer.memory, base);
    let same = 0;
    while (same < words && rowBefore[same] === ints[base + same]) same++;
    if (same === words) return;
    buffer.stage(address * CELL, length * CELL);
    this.#stampRow();
  }

  #stampRow(): void {
    const { address, length } = this.look as Look;
    if (length > 0) this.#device.shading.rowStamps.set(address, this.#device.changes.now);
  }
}
