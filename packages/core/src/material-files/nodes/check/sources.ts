import type { ParameterType } from '../../../data/material/parameter-types.js';
import type { NodeSignature } from '../definition.js';
import { suggest } from '../errors.js';
import { dotted } from '../files/write-graph.js';
import {
  type GraphTechnique,
  type InputMapping,
  NAMESPACES,
  type ShaderNode,
  sourceNodeOf,
  type VariableSource,
} from '../graph.js';
import { literalType, parameterType, reachOf, spellType, swizzled, type ValueType, vectorOf } from './types.js';

/** What the mappings of a node can read. */
export interface Scope {
  readonly technique: GraphTechnique;
  readonly parameters: ReadonlyMap<string, { readonly type: ParameterType }>;
  readonly world: ReadonlyMap<string, string>;
  readonly earlier: ReadonlyMap<string, { readonly signature: NodeSignature }>;
}

/** A type; or what is wrong with the source; or undefined if it takes the type of the input that it feeds. */
export type SourceType = ValueType | string | undefined;

export function typeOfSource(node: ShaderNode, { from }: InputMapping, scope: Scope): SourceType {
  if ('expression' in from) return literalType(from.expression);
  const whole = typeOfVariable(node, from, scope);
  const { swizzle } = from;
  if (!swizzle || typeof whole === 'string') return whole;
  if (!whole) return reachOf(swizzle) > 0 ? { type: vectorOf(swizzle.length) } : `"${swizzle}" is not a swizzle.`;
  const name = dotted(from.namespace, from.name);
  return swizzled(whole, swizzle) ?? `${name} is a ${spellType(whole)}, which has no components "${swizzle}".`;
}

function typeOfVariable(node: ShaderNode, { namespace, name }: VariableSource, scope: Scope): SourceType {
  const { parameters, world, technique } = scope;
  switch (namespace) {
    case 'Global':
      return { type: 'vec4' };
    case 'MatParam': {
      const type = parameters.get(name)?.type;
      if (!type) return `The material has no parameter "${name}". ${suggest(name, parameters.keys())}`;
      return parameterType(type) ?? `${name} is a buffer, which no port can take.`;
    }
    case 'WorldParam': {
      const type = world.get(name);
      if (!type) return `"${name}" is not a world parameter. ${suggest(name, world.keys())}`;
      return technique.worldParameters.includes(name) ? { type } : `List ${name} in the technique's WorldParameters.`;
    }
    case 'Attr':
      if (node.stage !== 'vertex') return `Only a vertex node can read Attr.${name}. Pass it on through one.`;
      if (!/^in[A-Z]/.test(name))
        return `"${name}" is not an attribute. Their names are like inPosition or inTexCoord.`;
      return name === 'inPosition' ? { type: 'vec3' } : undefined;
  }
  const outputs = scope.earlier.get(namespace)?.signature.outputs;
  if (!outputs) return whyUnreadable(node, namespace, technique.nodes);
  const names = outputs.map((port) => port.name);
  return outputs[names.indexOf(name)] ?? `The node ${namespace} has no output "${name}". ${suggest(name, names)}`;
}

function whyUnreadable(reader: ShaderNode, name: string, nodes: readonly ShaderNode[]): string | undefined {
  const source = nodes.find((node) => node.name === name);
  if (!source) {
    return `There is no node or namespace "${name}". ${suggest(name, [...NAMESPACES, ...nodes.map((node) => node.name)])}`;
  }
  // That node's own error is reported separately.
  if (nodes.indexOf(source) < nodes.indexOf(reader)) return undefined;
  const cycle = pathBetween(name, reader.name, new Map(nodes.map((node) => [node.name, node])), new Set());
  if (cycle) return `The nodes form a cycle: ${[reader.name, ...cycle].join(' reads ')}.`;
  if (source.stage !== reader.stage) return `A vertex node cannot read ${name}, which is a fragment node.`;
  return `${name} comes later, and nodes run in order. Move it above this one.`;
}

function pathBetween(
  from: string,
  to: string,
  nodes: Map<string, ShaderNode>,
  seen: Set<string>,
): string[] | undefined {
  if (from === to) return [to];
  seen.add(from);
  for (const next of nodes.get(from)?.inputs.map(sourceNodeOf) ?? []) {
    const path = next !== undefined && !seen.has(next) && pathBetween(next, to, nodes, seen);
    if (path) return [from, ...path];
  }
  return undefined;
}
