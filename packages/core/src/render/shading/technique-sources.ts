import { compileProgram, loadSources, type Program } from '@engine/shader';
import type { AssetManager } from '../../assets/asset-manager.js';
import type { MaterialDef } from '../../material/material-def.js';
import type { ParameterValue } from '../../material/parameter-types.js';
import type { GeneratedShaders, TechniqueDef } from '../../material/technique-def.js';
import { type HostOptions, hostFor } from './shader-host.js';

let lastId = 0;

/** The shader text of one technique, loaded when it is first drawn. */
export class TechniqueSources {
  readonly id = ++lastId;
  readonly def: MaterialDef;
  readonly technique: TechniqueDef;
  /** Never rejects: afterwards either `files` or `error` is set. */
  readonly loaded: Promise<void>;
  files: ReadonlyMap<string, string> | undefined;
  error: unknown;
  #generated: GeneratedShaders | undefined;
  /** The macros that the text mentions, and whether it reads more of each than that it is defined. */
  readonly #readsValue = new Map<string, boolean>();

  constructor(def: MaterialDef, technique: TechniqueDef, fallbackAssets: AssetManager) {
    this.def = def;
    this.technique = technique;
    const assets = def.assets ?? fallbackAssets;
    const read = async (path: string): Promise<string> => def.inlineFiles?.get(path) ?? assets.loadText(path);
    this.loaded = this.#load(read).then(
      (files) => this.#accept(files),
      (error) => {
        this.error = error;
      },
    );
  }

  /**
   * The macros for these parameter values. Those that cannot alter the shader are left out or reduced to 1, so that
   * materials share a variant wherever they can, and a number behind an `#ifdef` changes without a recompile.
   */
  definesFor(values: readonly (ParameterValue | undefined)[]): Record<string, string> {
    const defines: Record<string, string> = {};
    for (const { macro, parameter: name } of this.technique.defines) {
      const readsValue = this.#readsValue.get(macro);
      if (readsValue === undefined) continue;
      const parameter = name ? this.def.parameter(name) : undefined;
      const value = parameter ? values[parameter.index] : true;
      if (value === undefined || value === false) continue;
      if (!readsValue || typeof value !== 'number') defines[macro] = '1';
      else defines[macro] = parameter?.type === 'Float' && Number.isInteger(value) ? value.toFixed(1) : String(value);
    }
    return defines;
  }

  /** Call it once they have loaded. Throws what kept them from loading or compiling. */
  compile(defines: Record<string, string>, host: HostOptions): Program {
    const { files, technique } = this;
    if (!files || !technique.shaders) throw this.error;
    try {
      return compileProgram({ ...technique.shaders, files, defines, host: hostFor(host) });
    } catch (error) {
      throw this.#generated?.explain(error) ?? error;
    }
  }

  hasTextOf({ files }: TechniqueSources): boolean {
    return this.files !== undefined && [...this.files].every(([path, text]) => files?.get(path) === text);
  }

  async #load(read: (path: string) => Promise<string>): Promise<ReadonlyMap<string, string>> {
    const { shaders, generate } = this.technique;
    if (generate) this.#generated = await generate(read);
    return loadSources(Object.values(shaders ?? {}), async (path) => this.#generated?.files.get(path) ?? read(path));
  }

  #accept(files: ReadonlyMap<string, string>): void {
    const text = [...files.values()].join('\n');
    // Token pasting, #for and line continuation can spell a name that the text does not show.
    const opaque = /##|#\s*for\b|\w\\\r?\n/.test(text);
    const mentioned = new Set(text.match(/\w+/g));
    const read = new Set(text.replace(/(#\s*ifn?def|\bdefined)\b[ \t(]*\w+/g, '').match(/\w+/g));
    for (const { macro } of this.technique.defines) {
      if (opaque || mentioned.has(macro)) this.#readsValue.set(macro, opaque || read.has(macro));
    }
    this.files = files;
  }
}
