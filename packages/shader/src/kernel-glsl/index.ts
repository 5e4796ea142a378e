import { ShaderError } from '../error.js';
import type { KernelCode } from '../kernel/code.js';
import type { KernelProgram } from '../kernel/program.js';
import { proofOf } from '../kernel/proof/index.js';
import { PassWriter } from './pass-writer.js';

/** A kernel as fragment shaders. Each reads all resources as they were before the dispatch. */
export interface KernelGlsl {
  /**
   * One for each resource that is written, by its index. A block's pass gives every texel of the block's texture but the
   * one that holds its size. An image's discards the texels that are not stored to.
   */
  readonly passes: readonly { readonly resource: number; readonly fragment: string }[];
  /**
   * The GLSL name of each resource, and then of the block of loose uniforms. Images are samplers. The uniform
   * `uvec4 dispatch` takes the numbers of work groups and the layer that is drawn, and `ivec3 extents[i]` the size of
   * resource `i`, if that is an image.
   */
  readonly names: readonly string[];
}

/** Prints a kernel as GLSL ES 3.00 for WebGL2. Throws its `obstacle`, if it has one. */
export function emitKernelGlsl(program: KernelProgram): KernelGlsl {
  const code = program.code as KernelCode;
  const proof = proofOf(code);
  if (proof instanceof ShaderError) throw proof;
  const writers = [...code.written].map((target) => new PassWriter(program, proof, target));
  return {
    passes: writers.map((writer) => ({
      resource: code.resources.get(writer.target) as number,
      fragment: writer.write(),
    })),
    names: writers[0]?.resourceNames ?? [],
  };
}
