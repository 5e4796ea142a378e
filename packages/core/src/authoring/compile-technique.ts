import type { Program } from '@engine/shader';
import { AssetManager } from '../assets/asset-manager.js';
import { InvalidArgumentError } from '../base/errors.js';
import { labelOfDef, type MaterialDef, requireParameter } from '../data/material/material-def.js';
import type { TechniqueDef } from '../data/material/technique-def.js';
import { type HostOptions, hostDefines } from '../gpu/compiler/host-options.js';
import { MacroChooser } from '../gpu/compiler/macros.js';
import { TechniqueText } from '../gpu/compiler/technique-text.js';
import { planRow } from '../gpu/tables/material-row.js';
import { compileNow } from './precompile/compile-now.js';

/** The result of `compileTechnique`. */
export interface CompiledTechnique {
  /** For `emitGlsl`, `emitWgsl` or a driver. */
  readonly program: Program;
  /** Uniforms that cannot hold their parameters. Drawing fails once such a parameter is set. */
  readonly mismatches: readonly string[];
}

/**
 * Compiles a technique as an engine with the default settings would for a triangle mesh, but with no device. `set` has
 * the parameters that count as set: a number for an `Int` or a `Float`, and `true` for any other. Defaults do not apply.
 */
export async function compileTechnique(
  def: MaterialDef,
  technique: TechniqueDef,
  set: Readonly<Record<string, number | true>> = {},
): Promise<CompiledTechnique> {
  if (!technique.shaders)
    throw new InvalidArgumentError(`${labelOfDef(def)}: "${technique.name}" has no shaders to compile.`);
  const values: (number | true)[] = [];
  for (const [name, value] of Object.entries(set)) values[requireParameter(def, name).index] = value;
  const text = await TechniqueText.load(def, technique, def.assets ?? new AssetManager());
  const host: HostOptions = { drawKind: 'batched', lightMode: technique.lightMode, lightBatchSize: 1 };
  const defines = new MacroChooser(def, technique, text.use).definesFor(values, []);
  const { program } = compileNow(text, text.jobFor({ ...defines, ...hostDefines(host, true) }, host));
  return { program, mismatches: planRow(def, program.row.members).flatMap(({ mismatch }) => mismatch ?? []) };
}
