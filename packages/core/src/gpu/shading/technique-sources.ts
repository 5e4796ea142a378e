import type { Program } from '@engine/shader';
import { labelOfDef, type MaterialDef } from '../../data/material/material-def.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import type { HostOptions } from '../compiler/host-options.js';
import type { Compiled } from '../compiler/job.js';
import { type Defines, MacroChooser, type Values } from '../compiler/macros.js';
import type { TechniqueText } from '../compiler/technique-text.js';
import type { Device } from '../device.js';
import type { PrecompiledTechnique } from '../precompiled/precompiled-technique.js';

let lastId = 0;

/** Where one technique's programs come from: they were compiled ahead of time, or else its text and the compiler are fetched. */
export class TechniqueSources {
  readonly id = ++lastId;
  readonly def: MaterialDef;
  readonly technique: TechniqueDef;
  /** Resolves once it is known to have precompiled programs, or has its text or an `error`. Never rejects. */
  readonly loaded: Promise<void>;
  error: unknown;
  readonly #device: Device;
  readonly #assets: ShaderFiles;
  #macros: MacroChooser | undefined;
  #precompiled: PrecompiledTechnique | undefined;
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
    if (!this.#macros && this.error) throw this.error;
    return this.#macros?.definesFor(values, world, blend, host);
  }

  /** Takes what `definesFor` gave, with the host's macros. */
  programFor(defines: Defines, host: HostOptions): Program | Promise<Program> {
    const found = this.#precompiled?.find(defines, host);
    if (found instanceof Promise) return found.then((program) => program ?? this.#compile(defines, host));
    return found ?? this.#compile(defines, host);
  }

  hasTextOf(other: TechniqueSources): boolean {
    if (this.#precompiled && other.#precompiled) return this.#precompiled.hasTextOf(other.#precompiled);
    return Boolean(other.#text && this.#text?.equals(other.#text));
  }

  #compile(defines: Defines, host: HostOptions): Program | Promise<Program> {
    const text = this.#text;
    if (!text)
      return this.#loadText().then(() => (this.#text ? this.#compile(defines, host) : Promise.reject(this.error)));
    const { compiler, warn } = this.#device;
    const job = text.jobFor(defines, host);
    const succeed = ({ program, dropped }: Compiled): Program => {
      // A precompiled program would not warn, so such a variant is not recorded.
      if (dropped.length > 0) warn(text.describeDropped(dropped));
      else compiler.code?.recordVariant(text, job, host, program);
      return program;
    };
    const fail = (error: unknown): never => {
      if (error === compiler.error) this.error = error;
      throw text.explain(error);
    };
    try {
      const compiled = compiler.compile(job);
      return compiled instanceof Promise ? compiled.then(succeed, fail) : succeed(compiled);
    } catch (error) {
      return fail(error);
    }
  }

  async #open(): Promise<void> {
    const { def, technique } = this;
    // On any failure here, fall back to the shader's text, which either works or gives an error that names the cause.
    this.#precompiled = await this.#device.compiler
      .loadPrecompiled(labelOfDef(def))
      .then((open) => open?.(def, technique, this.#assets))
      .catch(() => undefined);
    if (this.#precompiled) this.#macros = new MacroChooser(def, technique, this.#precompiled.use);
    else await this.#loadText();
  }

  #loadText(): Promise<void> {
    this.#textLoad ??= this.#device.compiler
      .load()
      .then(async ({ TechniqueText }) => {
        this.#text = await TechniqueText.load(this.def, this.technique, this.#assets);
        this.#macros = new MacroChooser(this.def, this.technique, this.#text.use);
      })
      .catch((error) => {
        this.error = error;
      });
    return this.#textLoad;
  }
}
