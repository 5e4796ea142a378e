import { AssetNotFoundError } from '@engine/core';
import type { GraphTechnique, ShaderNodeError } from '@engine/core/nodes';

/** The engine's remedy for a missing file is a programmer's. */
export function describeProblem({ cause, problem }: ShaderNodeError): string {
  return cause instanceof AssetNotFoundError ? `It needs the file ${cause.path}. Drop that on the editor.` : problem;
}

/** The preview compiles a copy of the graph, whose lines are not those of the user's file. */
export function placeOf({ file, line, node, port }: ShaderNodeError, name: string, { nodes }: GraphTechnique): string {
  if (!/\.j3md$/i.test(file)) return `${file}:${line}`;
  const owner = nodes.find((each) => each.name === node);
  return `${name}:${owner?.inputs.find((mapping) => mapping.port === port)?.line ?? owner?.line ?? line}`;
}
