import type { Program } from '@engine/shader';
import type { MaterialDef } from '../../data/material/material-def.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import type { HostOptions } from '../compiler/host-options.js';
import { type Defines, macrosSetBy, type Values } from '../compiler/macros.js';
import type { TechniqueText } from '../compiler/technique-text.js';
import type { Device } from '../device.js';
import { hasPrebuiltPrograms, isPrebuilt, prebuiltProgram } from './prebuilt-programs.js';

let lastId = 0;

/** Where one technique's programs come from: they are prebuilt, or else its text and the compiler are fetched. */
export class TechniqueSources {
  readonly id = ++lastId;
  readonly def: MaterialDef;
  readonly technique: TechniqueDef;
  /** Resolves once it is known to have prebuilt programs, or has its text or an `error`. Never rejects. */
  readonly loaded: Promise<void>;
  error: unknown;
  readonly #device: Device;
  readonly #assets: ShaderFiles;
  #prebuilt = false;
  #text: TechniqueText | undefined;
  #textLoad: Promise<void> | undefined;

  constructor(device: Device, def: MaterialDef, technique: TechniqueDef) {
    this.def = def;
    this.technique = technique;
    this.#device = device;
    this.#assets = def.assets ?? device.assets;
    this.loaded = this.#open();
    device.shading.updateAfter(this.loaded);
  }

  /** The macros of the variant for these values. Undefined while that waits for a load; throws if the load failed. */
  definesFor(
    values: Values,
    world: readonly WorldParameters[],
    blend: RenderState['blend'],
    host: HostOptions,
  ): Defines | undefined {
    if (this.#text) return this.#text.definesFor(values, world, blend, host);
    if (this.#prebuilt) {
      const defines = Object.fromEntries(
        macrosSetBy(this.def, this.technique, values).map(({ macro }) => [macro, '1']),
      );
      if (isPrebuilt(defines, host)) return defines;
      if (!this.#textLoad) this.#device.shading.updateAfter(this.#loadText());
    }
    if (this.error) throw this.error;
    return undefined;
  }

  /** Takes what `definesFor` gave, with the host's macros. */
  compile(defines: Defines, host: HostOptions): Program {
    return this.#text?.compile(defines, host, (message) => this.#device.warn(message)) ?? prebuiltProgram(defines);
  }

  hasTextOf(other: TechniqueSources): boolean {
    if (this.#prebuilt && other.#prebuilt) return true;
    return Boolean(other.#text && this.#text?.equals(other.#text));
  }

  async #open(): Promise<void> {
    this.#prebuilt = !this.def.inlineFiles && (await hasPrebuiltPrograms(this.technique, this.#assets));
    if (!this.#prebuilt) await this.#loadText();
  }

  #loadText(): Promise<void> {
    this.#textLoad = this.#device.compiler
      .load()
      .then(async ({ TechniqueText }) => {
        this.#text = await TechniqueText.load(this.def, this.technique, this.#assets);
      })
      .catch((error) => {
        this.error = error;
      });
    return this.#textLoad;
  }
}
