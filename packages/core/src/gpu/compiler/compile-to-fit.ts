import { compileProgram, ShaderLimitError } from '@engine/shader';
import type { Compiled, CompileJob } from './job.js';

/** Leaves out one expendable map after another, until the program fits the texture units. */
export function compileToFit({ source, expendable }: CompileJob): Compiled {
  const defines = { ...source.defines };
  const dropped: string[] = [];
  for (;;) {
    try {
      return { program: compileProgram({ ...source, defines }), dropped };
    } catch (error) {
      const next = expendable.find((macro) => macro in defines);
      const isFull = error instanceof ShaderLimitError && error.limit === 'samplers and storage blocks in a stage';
      if (!next || !isFull) throw error;
      delete defines[next];
      dropped.push(next);
    }
  }
}
