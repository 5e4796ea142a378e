import { ShaderError } from '../error.js';
import type { KernelCode } from '../kernel/code.js';
import type { KernelGlsl, KernelProgram } from '../kernel/program.js';
import { type Proof, proofOf } from '../kernel/proof/index.js';
import { keyOfWindow } from '../kernel/proof/windows.js';
import type { Variable } from '../tree/nodes.js';
import { PassWriter } from './pass-writer.js';

/** Prints a kernel as GLSL ES 3.00 for WebGL2. Throws its `obstacle`, if it has one. */
export function emitKernelGlsl(program: KernelProgram): KernelGlsl {
  const code = program.code as KernelCode;
  const proof = proofOf(code);
  if (proof instanceof ShaderError) throw proof;
  const groups = groupResults(proof);
  const writers = groups.map((targets) => new PassWriter(program, proof, targets));
  return {
    passes: groups.map((targets, index) => ({
      resources: targets.map((target) => code.resources.get(target) as number),
      fragment: writers[index].write(),
    })),
    names: writers[0]?.resourceNames ?? [],
  };
}

/** Blocks that are written at the same places share a pass, in twos: a tiled GPU may have only 32 bytes for a pixel. */
function groupResults({ results }: Proof): Variable[][] {
  const groups: Variable[][] = [];
  const unpaired = new Map<string, Variable[]>();
  for (const [target, { windows }] of results) {
    const key = target.block ? windows.map(keyOfWindow).join() : target.name;
    const group = unpaired.get(key) ?? [];
    if (group.push(target) > 1) unpaired.delete(key);
    else groups.push(unpaired.set(key, group).get(key) as Variable[]);
  }
  return groups;
}
