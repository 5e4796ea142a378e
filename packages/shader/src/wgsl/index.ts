import type { Program } from '../compile.js';
import { StructNames } from '../emit/writer.js';
import { WgslWriter } from './wgsl-writer.js';

/** The WGSL source of a program's two stages. */
export interface WgslOutput {
  readonly vertex: string;
  readonly fragment: string;
}

/**
 * Prints a program as two WGSL modules, each with the entry point `main`. Resource `i` is binding `2 * i` of its group,
 * and a float texture's sampler is `2 * i + 1`; only the bind group layout says whether that texture is filterable.
 * The vertex stage negates clip y and maps clip z from -w..w to 0..w.
 */
export function emitWgsl(program: Program): WgslOutput {
  if (program.emitted) return program.emitted.wgsl;
  const structNames = new StructNames();
  return {
    vertex: new WgslWriter(program, 'vertex', structNames).write(),
    fragment: new WgslWriter(program, 'fragment', structNames).write(),
  };
}
