import { fail, positionOf } from '../error.js';
import { checkLimit } from '../limits.js';
import type { ProgramResource, ScalarKind, ShaderHost, ShaderStage, TextureResource } from '../program.js';
import type { Variable } from '../tree/nodes.js';
import type { Stage } from './stage.js';

/** Lists the blocks and samplers that either stage reaches. Declarations of one name are one resource. */
export function linkResources(stages: Stage[], rows: Map<Stage, Variable>, host?: ShaderHost): ProgramResource[] {
  const found = new Map<string, { index: number; first: Variable; stages: Set<ShaderStage> }>();
  for (const stage of stages) {
    const row = rows.get(stage);
    const counts = { uniform: 0, storage: 0, texture: 0 };
    for (const variable of [...stage.externals('block', 'sampler'), ...(row ? [row] : [])]) {
      const { name, at } = variable;
      const entry = found.get(name) ?? { index: found.size, first: variable, stages: new Set() };
      if (layoutOf(entry.first) !== layoutOf(variable)) {
        const [here, there] = stage.shader.externals.includes(variable) ? [at, entry.first.at] : [entry.first.at, at];
        fail(here, `'${name}' is declared differently at ${there.file}:${there.line}`);
      }
      if (!entry.stages.has(stage.name)) counts[variable.block?.kind ?? 'texture']++;
      checkLimit(at, 'uniform blocks in a stage', counts.uniform);
      checkLimit(at, 'storage blocks in a stage', counts.storage);
      checkLimit(at, 'samplers and storage blocks in a stage', counts.texture + counts.storage);
      entry.stages.add(stage.name);
      found.set(name, entry);
      stage.resources.set(variable, entry.index);
    }
  }

  return [...found].map(([name, { first, stages: users }]) => {
    const { block, type, at } = first;
    const common = { name, group: host?.groupOf(name) ?? 0, stages: [...users], position: positionOf(at) };
    if (block) return { ...common, kind: block.kind, size: block.size, members: block.members };
    const dimension = type.dimension as TextureResource['dimension'];
    return { ...common, kind: 'texture', dimension, scalar: type.scalar as ScalarKind, shadow: !!type.shadow };
  });
}

function layoutOf({ type, block }: Variable): string {
  return [type.signature, block?.kind, block?.size].join();
}
