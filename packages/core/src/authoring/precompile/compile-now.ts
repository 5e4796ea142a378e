import { compileToFit } from '../../gpu/compiler/compile-to-fit.js';
import type { Compiled, CompileJob } from '../../gpu/compiler/job.js';
import type { TechniqueText } from '../../gpu/compiler/technique-text.js';

/** Compiles on this thread, with errors in the words that an engine would give. */
export function compileNow(text: TechniqueText, job: CompileJob): Compiled {
  try {
    return compileToFit(job);
  } catch (error) {
    throw text.explain(error);
  }
}
