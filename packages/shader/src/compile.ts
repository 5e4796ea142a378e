import type { GlslOutput } from './glsl/index.js';
import { linkAttributes, linkBuiltins, linkOutputs, linkVaryings } from './link/ports.js';
import { linkResources } from './link/resources.js';
import { linkRow } from './link/row.js';
import { Stage, type StageCode } from './link/stage.js';
import { findCrowdedScope } from './link/variable-room.js';
import type { ProgramInterface, ProgramSource, ShaderStage } from './program.js';
import type { WgslOutput } from './wgsl/index.js';

/** A checked and linked program, ready for `emitGlsl` and `emitWgsl`, neither of which can fail. */
export interface Program extends ProgramInterface {
  /** The checked trees. Their shape is private to this package. */
  readonly code: unknown;
  /**
   * A program that was built ahead of time or in a worker has what the emitters printed in place of its trees. A driver
   * that names its `language` gets only that one.
   */
  readonly emitted?: { readonly glsl: GlslOutput; readonly wgsl: WgslOutput };
}

export type ProgramCode = Readonly<Record<ShaderStage, StageCode>>;

/** Preprocesses, checks and links a vertex and a fragment shader. Throws a `ShaderError` at the first fault. */
export function compileProgram(source: ProgramSource): Program {
  const vertex = new Stage('vertex', source);
  const fragment = new Stage('fragment', source);
  const stages = [vertex, fragment];
  const attributes = linkAttributes(vertex);
  const outputs = linkOutputs(fragment, source.host?.replacesOutputs);
  linkVaryings(vertex, fragment);
  stages.forEach(linkBuiltins);
  const row = linkRow(stages, source.host);
  const resources = linkResources(stages, row.blocks, source.host);
  const code: ProgramCode = { vertex: vertex.finish(), fragment: fragment.finish() };
  const flat = fragment.shader.externals.some((one) => one.interpolation === 'flat' && fragment.reached.has(one));
  const crowded = findCrowdedScope([code.vertex, code.fragment]);
  const reversedDepth = source.host?.reversedDepth && { samplers: fragment.reversedSamplers };
  return {
    attributes,
    outputs,
    resources,
    row: row.layout,
    code,
    hasFlatVaryings: flat || undefined,
    crowded,
    reversedDepth,
    clips: code.vertex.clipDistance && true,
  };
}
