import type { Program, ProgramSource, ShaderHost } from '@engine/shader';

/** All that compiling one variant takes. */
export interface CompileJob {
  readonly source: ProgramSource & { readonly host: ShaderHost };
  /** The macros of maps that may be left out for want of texture units, the first one first. */
  readonly expendable: readonly string[];
}

export interface Compiled {
  readonly program: Program;
  /** The expendable macros that were left out. */
  readonly dropped: readonly string[];
}
