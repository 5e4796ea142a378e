import type { Program } from '@engine/shader';
import { readStock } from '../../assets/locate-asset.js';
import type { MacroUse } from '../../data/material/macro-use.js';
import type { MaterialDef } from '../../data/material/material-def.js';
import type { ShaderFiles } from '../../data/material/shader-files.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';
import type { PackedTechnique, ProgramPack } from '../../stock/precompiled/format.js';
import type { HostOptions } from '../compiler/host-options.js';
import type { Defines } from '../compiler/macros.js';
import { openFiles } from '../compiler/technique-files.js';
import { digest, techniqueKey, variantKey } from './keys.js';

/** The same programs, in each language that a driver needs. */
type Packs = readonly ProgramPack[];

export type OpenPrecompiled = (
  def: MaterialDef,
  technique: TechniqueDef,
  assets: ShaderFiles,
) => Promise<PrecompiledTechnique | undefined>;

interface Match {
  readonly packs: Packs;
  readonly packed: PackedTechnique;
}

/** The programs that were compiled ahead of time from the very text that a technique has now. */
export class PrecompiledTechnique {
  readonly use: MacroUse;
  readonly #matches: readonly Match[];

  private constructor(matches: readonly Match[]) {
    this.#matches = matches;
    this.use = matches[0].packed.use;
  }

  /** Undefined if there are none. Stock files are not fetched, for the same core compiled them. Others are, and are compared. */
  static async open(
    candidates: readonly Packs[],
    def: MaterialDef,
    technique: TechniqueDef,
    assets: ShaderFiles,
  ): Promise<PrecompiledTechnique | undefined> {
    const key = techniqueKey(technique);
    const { inline, read } = await openFiles(def, technique, assets);
    const isUnchanged = async ([path, expected]: PackedTechnique['files'][number]): Promise<boolean> => {
      if (!expected && inline(path) === undefined && (await assets.leavesToStock(path))) return true;
      const text = await read(path).catch(() => undefined);
      return text !== undefined && (expected ? digest(text) === expected : text === (await readStock(path)));
    };
    const all = candidates.flatMap((packs) => packs[0].techniques.map((packed) => ({ packs, packed })));
    const fits = await Promise.all(
      all.map(
        async ({ packed }) => packed.key === key && (await Promise.all(packed.files.map(isUnchanged))).every(Boolean),
      ),
    );
    const matches = all.filter((_, index) => fits[index]);
    return matches.length > 0 ? new PrecompiledTechnique(matches) : undefined;
  }

  /** Only a variant with a rewrite has to wait, for the code that the rewrite extends. */
  find(defines: Defines, options: HostOptions): Program | undefined | Promise<Program | undefined> {
    if (!options.rewrite) return this.#unpack(variantKey(defines, options));
    return import('../compiler/shader-host.js').then(({ hostFor }) => {
      const host = hostFor(options);
      const program = this.#unpack(variantKey(defines, options, host));
      return program?.resources.every(({ name, group }) => group === host.groupOf(name)) ? program : undefined;
    });
  }

  hasTextOf(other: PrecompiledTechnique): boolean {
    return this.#matches[0].packed === other.#matches[0].packed;
  }

  #unpack(key: string): Program | undefined {
    const match = this.#matches.find(({ packed }) => key in packed.variants);
    if (!match) return undefined;
    const programs = match.packs.map(({ pieces, programs }): Program => {
      let piece = 0;
      // biome-ignore lint/suspicious/noAssignInExpressions: a running sum
      return JSON.parse(programs[match.packed.variants[key]].map((step) => pieces[(piece += step)]).join(''));
    });
    return { ...programs[0], emitted: Object.assign({}, ...programs.map(({ emitted }) => emitted)) };
  }
}
