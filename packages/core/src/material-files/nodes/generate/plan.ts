import type { CheckedNode, CheckedTechnique } from '../check/check-technique.js';
import type { NodePort } from '../definition.js';
import { type InputMapping, sourceNodeOf } from '../graph.js';
import { sizeParameter } from './externals.js';

/** The nodes that affect the picture: those that write a Global or have no outputs, and all that they read. */
export function liveNodes({ nodes }: CheckedTechnique): CheckedNode[] {
  const all = [...nodes.values()];
  const live = new Set(all.filter(({ node, signature }) => node.outputs.length > 0 || signature.outputs.length === 0));
  for (const { node } of live) {
    for (const mapping of node.inputs) {
      const source = nodes.get(sourceNodeOf(mapping) ?? '');
      if (source) live.add(source);
    }
  }
  return all.filter((node) => live.has(node));
}

export function mappingsOf({ node }: CheckedNode, port: NodePort): InputMapping[] {
  return node.inputs.filter((mapping) => mapping.port === port.name);
}

/**
 * All that must hold for a node to run: its own condition, and that its arrays have a length. The code of a `.j3sn`
 * node can do without an array that is mapped under a condition, by testing for it.
 */
export function conditionsOf(checked: CheckedNode): string[] {
  const { node, definition, signature } = checked;
  const needed = (port: NodePort): boolean =>
    definition.kind === 'function' || mappingsOf(checked, port).some(({ condition }) => condition === undefined);
  const sizes = [...signature.inputs.filter(needed), ...signature.outputs].map(sizeParameter);
  return [node.condition, ...sizes].filter((condition) => condition !== undefined);
}

/** The parameters that choose among the variants of these nodes. */
export function drivingParameters(nodes: readonly CheckedNode[]): Set<string> {
  const conditions = nodes.flatMap(({ node, signature }) => [
    ...[node, ...node.inputs, ...node.outputs].map(({ condition }) => condition),
    ...[...signature.inputs, ...signature.outputs].map(sizeParameter),
  ]);
  return new Set(conditions.join(' ').match(/\w+/g));
}
