import type { Program } from '../compile.js';
import { StructNames } from '../emit/writer.js';
import { GlslWriter } from './glsl-writer.js';

/** The GLSL ES 3.00 source of a program's two stages. */
export interface GlslOutput {
  readonly vertex: string;
  readonly fragment: string;
  /** The GLSL name of each of `program.resources`: a uniform block, a sampler, or a storage block's `usampler2D`. */
  readonly names: readonly string[];
}

/** Prints a program as GLSL ES 3.00 for WebGL2. */
export function emitGlsl(program: Program): GlslOutput {
  if (program.emitted) return program.emitted.glsl;
  const structNames = new StructNames();
  const vertex = new GlslWriter(program, 'vertex', structNames);
  const fragment = new GlslWriter(program, 'fragment', structNames);
  return { vertex: vertex.write(), fragment: fragment.write(), names: vertex.resourceNames };
}
