import { loadSources } from '@engine/shader';
import type { MacroUse } from '../../data/material/macro-use.js';
import { labelOfDef, type MaterialDef } from '../../data/material/material-def.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { GeneratedShaders, TechniqueDef } from '../../data/material/technique-def.js';
import type { HostOptions } from './host-options.js';
import type { CompileJob } from './job.js';
import type { Defines } from './macros.js';
import { hostFor } from './shader-host.js';
import { openFiles } from './technique-files.js';
import { explainThreeName } from './uniform-warnings.js';

type Files = ReadonlyMap<string, string>;

/** The macros that `MacroChooser` sets by itself, for a text that mentions them. */
const ENGINE_MACRO = /^(HAS_\w*|BLEND_PREMULTIPLIED|SHOWS_THROUGH)$/;

/** The GLSL of one technique, with all that it imports. */
export class TechniqueText {
  readonly def: MaterialDef;
  readonly technique: TechniqueDef;
  readonly files: Files;
  readonly use: MacroUse;
  readonly #generated: GeneratedShaders | undefined;
  /** The technique's macros that `#pragma expendable` lists, in its order. */
  readonly #expendable: readonly string[];

  private constructor(def: MaterialDef, technique: TechniqueDef, files: Files, generated?: GeneratedShaders) {
    this.def = def;
    this.technique = technique;
    this.files = files;
    this.#generated = generated;
    const text = [...files.values()].join('\n');
    // Token pasting, #for and line continuation can spell a name that the text does not show.
    const opaque = /##|#\s*for\b|\w\\\r?\n/.test(text);
    const mentioned = new Set(text.match(/\w+/g));
    const read = new Set(text.replace(/(#\s*ifn?def|\bdefined)\b[ \t(]*\w+/g, '').match(/\w+/g));
    const macros = technique.defines.map(({ macro }) => macro);
    this.use = {
      readsValue: macros
        .filter((macro) => opaque || mentioned.has(macro))
        .map((macro) => [macro, opaque || read.has(macro)]),
      asks: [...mentioned].filter((word) => ENGINE_MACRO.test(word)),
    };
    this.#expendable = [...text.matchAll(/^[ \t]*#pragma expendable (.*)/gm)]
      .flatMap(([, list]) => list.split(/\s+/))
      .filter((macro) => macros.includes(macro));
  }

  static async load(def: MaterialDef, technique: TechniqueDef, assets: ShaderFiles): Promise<TechniqueText> {
    const { read, generated } = await openFiles(def, technique, assets);
    return new TechniqueText(
      def,
      technique,
      await loadSources(Object.values(technique.shaders ?? {}), read),
      generated,
    );
  }

  jobFor(defines: Defines, host: HostOptions): CompileJob {
    const stages = this.technique.shaders as NonNullable<TechniqueDef['shaders']>;
    return { source: { ...stages, files: this.files, defines, host: hostFor(host) }, expendable: this.#expendable };
  }

  /** Words a compiler's error for the author of the definition. */
  explain(error: unknown): unknown {
    return this.#generated?.explain(error) ?? explainThreeName(error);
  }

  /** The warning for the maps that were left out for want of texture units. */
  describeDropped(dropped: readonly string[]): string {
    const defines = dropped.flatMap((name) => this.technique.defines.filter(({ macro }) => macro === name));
    return (
      `A material of ${labelOfDef(this.def)} has more maps than a shader has texture units, and is drawn without ` +
      `its ${defines.map(({ parameter }) => parameter).join(', ')}. Unset the maps that you can best spare.`
    );
  }

  equals({ files }: TechniqueText): boolean {
    return [...this.files].every(([path, text]) => files.get(path) === text);
  }
}
