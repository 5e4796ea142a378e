import type { Program } from '../compile.js';
import { StructNames } from '../emit/writer.js';
import { WgslWriter } from './wgsl-writer.js';

export interface WgslOutput {
  readonly vertex: string;
  readonly fragment: string;
}

export interface WgslOptions {
  /**
   * The samplers that will get an unfilterable texture. WGSL declares those like any other float texture, and only the
   * bind group layout tells them apart, so the code is the same.
   */
  readonly unfilterable?: readonly string[];
}

/**
 * Prints a program as two WGSL modules, each with the entry point `main`. Resource `i` is binding `2 * i` of its group,
 * and a float texture's sampler is `2 * i + 1`. The vertex stage negates clip y and maps clip z from -w..w to 0..w.
 */
export function emitWgsl(program: Program, _options?: WgslOptions): WgslOutput {
  const structNames = new StructNames();
  return {
    vertex: new WgslWriter(program, 'vertex', structNames).write(),
    fragment: new WgslWriter(program, 'fragment', structNames).write(),
  };
}
