import { AssetNotFoundError } from '@engine/core';
import type { ShaderNodeError } from '@engine/core/nodes';

/** The engine's remedy for a missing file is a programmer's. */
export function describeProblem({ cause, problem }: ShaderNodeError): string {
  return cause instanceof AssetNotFoundError ? `It needs the file ${cause.path}. Drop that on the editor.` : problem;
}
