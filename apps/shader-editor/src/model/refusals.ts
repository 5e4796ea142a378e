import { type ShaderNodeError, sourceNodeOf } from '@engine/core/nodes';
import { type Link, sourceOf } from './cards.js';
import type { Draft } from './draft.js';
import { describeType, labelOf, widthOf } from './values.js';

/** Makes the wire in the draft. If that adds a fault, says in an artist's words why the wire cannot be. */
export function tryConnecting(draft: Draft, link: Link): string | undefined {
  if (reads(draft, link.source, link.target, new Set()))
    return 'That would make a loop: a node cannot depend on its own result.';
  const key = ({ node, port, problem }: ShaderNodeError): string => `${node} ${port} ${problem}`;
  const before = new Set(draft.check().problems.map(key));
  draft.connect(link);
  const checked = draft.check();
  const fault = checked.problems.find((problem) => !before.has(key(problem)));
  if (!fault) return undefined;

  const target = checked.nodes.get(fault.node ?? '');
  const mapping = target?.node.inputs.find(({ port }) => port === fault.port);
  const source = mapping && sourceOf(mapping);
  if (!target || !source) return fault.problem;
  if (target.node.stage === 'vertex' && draft.node(source.source)?.stage === 'fragment') {
    return `${labelOf(source.source)} works on pixels, which come after vertices, so it cannot move the mesh.`;
  }
  const given = draft.typeOf(source, checked);
  const wanted = target.signature.inputs.find(({ name }) => name === fault.port)?.type;
  if (!given || !wanted || given === wanted) return fault.problem;
  const input = `${labelOf(fault.port ?? '')} of ${labelOf(target.node.name)}`;
  if (source.source !== link.source) {
    return `${labelOf(source.source)} would then give ${describeType(given)}, but it feeds ${input}, which takes ${describeType(wanted)}.`;
  }
  return `${input} takes ${describeType(wanted)}, but this wire carries ${describeType(given)}. ${remedy(given, wanted)}`.trim();
}

function remedy(given: string, wanted: string): string {
  if (given === 'sampler2D') return 'Put a Sample Texture between them.';
  if (wanted === 'sampler2D') return 'Connect a Texture Parameter, or drop a picture on the node.';
  if (widthOf(given) === 0 || widthOf(wanted) === 0) return '';
  return wanted === 'float' ? 'Put a Split or a Length between them.' : 'Put a Split and a Combine between them.';
}

function reads(draft: Draft, reader: string, name: string, seen: Set<string>): boolean {
  if (reader === name) return true;
  if (seen.size === seen.add(reader).size) return false;
  const sources = draft.node(reader)?.inputs.flatMap((mapping) => sourceNodeOf(mapping) ?? []) ?? [];
  return sources.some((source) => reads(draft, source, name, seen));
}
