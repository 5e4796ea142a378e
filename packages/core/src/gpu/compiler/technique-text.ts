import { compileProgram, loadSources, type Program } from '@engine/shader';
import { labelOfDef, type MaterialDef } from '../../data/material/material-def.js';
import type { RenderState } from '../../data/material/render-state.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { GeneratedShaders, TechniqueDef } from '../../data/material/technique-def.js';
import type { WorldParameters } from '../../data/material/world-parameters.js';
import { compileToFit, expendableIn } from './expendable-maps.js';
import type { HostOptions } from './host-options.js';
import { type Defines, macrosSetBy, type Values } from './macros.js';
import { hostFor } from './shader-host.js';
import { explainThreeName } from './uniform-warnings.js';

type Files = ReadonlyMap<string, string>;

/** The GLSL of one technique, with all that it imports. */
export class TechniqueText {
  readonly files: Files;
  readonly #def: MaterialDef;
  readonly #technique: TechniqueDef;
  readonly #generated: GeneratedShaders | undefined;
  /** The technique's macros that the text mentions, and whether it reads more of each than that it is defined. */
  readonly #readsValue = new Map<string, boolean>();
  readonly #worldMacros: readonly string[];
  /** Whether the text asks how its result is used: blended as premultiplied, and in a picture that is seen through. */
  readonly #asksBlend: boolean;
  readonly #asksPicture: boolean;
  readonly #expendable: TechniqueDef['defines'];

  private constructor(def: MaterialDef, technique: TechniqueDef, files: Files, generated?: GeneratedShaders) {
    this.files = files;
    this.#def = def;
    this.#technique = technique;
    this.#generated = generated;
    const text = [...files.values()].join('\n');
    // Token pasting, #for and line continuation can spell a name that the text does not show.
    const opaque = /##|#\s*for\b|\w\\\r?\n/.test(text);
    const mentioned = new Set(text.match(/\w+/g));
    const read = new Set(text.replace(/(#\s*ifn?def|\bdefined)\b[ \t(]*\w+/g, '').match(/\w+/g));
    for (const { macro } of technique.defines) {
      if (opaque || mentioned.has(macro)) this.#readsValue.set(macro, opaque || read.has(macro));
    }
    this.#worldMacros = [...mentioned].filter((word) => word.startsWith('HAS_'));
    this.#asksBlend = mentioned.has('BLEND_PREMULTIPLIED');
    this.#asksPicture = mentioned.has('SHOWS_THROUGH');
    this.#expendable = expendableIn(text, technique);
  }

  static async load(def: MaterialDef, technique: TechniqueDef, assets: ShaderFiles): Promise<TechniqueText> {
    const read = async (path: string): Promise<string> => def.inlineFiles?.get(path) ?? assets.loadText(path);
    const generated = await technique.generate?.(read);
    const stages = Object.values(technique.shaders ?? {});
    const files = await loadSources(stages, async (path) => generated?.files.get(path) ?? read(path));
    return new TechniqueText(def, technique, files, generated);
  }

  /**
   * The macros for these values and world parameters. Those that cannot alter the shader are left out or reduced to 1,
   * so that materials share a variant wherever they can, and a number behind an `#ifdef` changes without a recompile.
   */
  definesFor(
    values: Values,
    world: readonly WorldParameters[],
    blend?: RenderState['blend'],
    host?: HostOptions,
  ): Defines {
    const defines: Defines = {};
    if (blend === 'PremultAlpha' && this.#asksBlend) defines.BLEND_PREMULTIPLIED = '1';
    if (host?.showsThrough && this.#asksPicture) defines.SHOWS_THROUGH = '1';
    for (const { macro, value, type } of macrosSetBy(this.#def, this.#technique, values)) {
      const readsValue = this.#readsValue.get(macro);
      if (readsValue === undefined) continue;
      if (!readsValue || typeof value !== 'number') defines[macro] = '1';
      else defines[macro] = type === 'Float' && Number.isInteger(value) ? value.toFixed(1) : String(value);
    }
    for (const macro of this.#worldMacros) {
      if (world.some((parameters) => parameters.get(macro.slice('HAS_'.length)))) defines[macro] = '1';
    }
    return defines;
  }

  /** `warn` is told of the maps that are left out for want of texture units. */
  compile(defines: Defines, host: HostOptions, warn?: (message: string) => void): Program {
    const { program, dropped } = compileToFit((kept) => this.#compile(kept, host), defines, this.#expendable);
    if (dropped.length === 0) return program;
    warn?.(
      `A material of ${labelOfDef(this.#def)} has more maps than a shader has texture units, and is drawn without ` +
        `its ${dropped.map(({ parameter }) => parameter).join(', ')}. Unset the maps that you can best spare.`,
    );
    return program;
  }

  #compile(defines: Defines, host: HostOptions): Program {
    const stages = this.#technique.shaders as NonNullable<TechniqueDef['shaders']>;
    try {
      return compileProgram({ ...stages, files: this.files, defines, host: hostFor(host) });
    } catch (error) {
      throw this.#generated?.explain(error) ?? explainThreeName(error);
    }
  }

  equals({ files }: TechniqueText): boolean {
    return [...this.files].every(([path, text]) => files.get(path) === text);
  }
}
