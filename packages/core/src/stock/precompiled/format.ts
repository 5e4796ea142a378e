// What compiling ahead of time leaves for a page. It is all JSON, and only the version of core that wrote it reads it.
import type { MacroUse } from '../../data/material/macro-use.js';
import type { ParameterDef } from '../../data/material/material-def.js';
import type { ParameterType } from '../../data/material/parameter-types.js';
import type { TechniqueDef } from '../../data/material/technique-def.js';

/** What the parser made of a stock `.j3md` file. */
export interface ParsedDefinition {
  readonly name: string;
  readonly parameters: readonly (readonly [
    type: ParameterType,
    name: string,
    line: ParameterDef['line'],
    linear?: 1,
  ])[];
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly techniques: readonly TechniqueDef[];
}

/** The programs of one definition, in one language. */
export interface ProgramPack {
  readonly techniques: readonly PackedTechnique[];
  /** Variants have most of their text in common, so the JSON of all programs is cut into pieces that they share. */
  readonly pieces: readonly string[];
  /** The pieces of each program. A number is the distance from the piece before, for that compresses well. */
  readonly programs: readonly (readonly number[])[];
}

export interface PackedTechnique {
  /** From `techniqueKey`. */
  readonly key: string;
  /** Every file that was compiled, with the digest of its text unless that was the stock text. */
  readonly files: readonly (readonly [path: string, digest?: string])[];
  readonly use: MacroUse;
  /** By `variantKey`, an index into the pack's programs. */
  readonly variants: Readonly<Record<string, number>>;
}

type Fetch<T> = () => Promise<{ readonly default: T }>;

/** How to fetch what was compiled ahead of time, by the path of its definition, or by the name of one that has none. */
export type PrecompiledMaterials = Readonly<
  Record<
    string,
    {
      readonly definition?: Fetch<ParsedDefinition>;
      readonly glsl: Fetch<ProgramPack>;
      readonly wgsl: Fetch<ProgramPack>;
    }
  >
>;
