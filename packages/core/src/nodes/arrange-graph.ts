import {
  type CheckedTechnique,
  checkTechnique,
  type TechniqueContext,
} from '../material-files/nodes/check/check-technique.js';
import { type Scope, typeOfSource } from '../material-files/nodes/check/sources.js';
import { fits, swizzled, widthOf } from '../material-files/nodes/check/types.js';
import type { NodeSignature, ShaderNodeDefinition } from '../material-files/nodes/definition.js';
import {
  type GraphTechnique,
  type InputMapping,
  type NodeGraph,
  type ShaderNode,
  sourceNodeOf,
} from '../material-files/nodes/graph.js';
import type { NodeLibrary } from '../material-files/nodes/node-library.js';

function contextOf({ name, path, parameters }: NodeGraph, library: NodeLibrary): TechniqueContext {
  return { file: path ?? `${name}.j3md`, parameters: new Map(parameters.map((each) => [each.name, each])), library };
}

/** Every fault that shows without compiling, and the ports of each node: one result for each technique. */
export function checkGraph(graph: NodeGraph, library: NodeLibrary): CheckedTechnique[] {
  const context = contextOf(graph, library);
  return graph.techniques.map((technique) => checkTechnique(technique, context));
}

/**
 * Does in place what the author of a file does by hand: orders the nodes, gives each a stage, lists the world parameters,
 * and adds the swizzles that spread a float over a vector or drop an alpha. Returns what `checkGraph` then would.
 */
export function arrangeGraph(graph: NodeGraph, library: NodeLibrary): CheckedTechnique[] {
  const context = contextOf(graph, library);
  return graph.techniques.map((technique) => {
    order(technique, checkTechnique(technique, context));
    const read = technique.nodes.flatMap(({ inputs }) =>
      inputs.flatMap(({ from }) => ('namespace' in from && from.namespace === 'WorldParam' ? from.name : [])),
    );
    technique.worldParameters = [...new Set([...technique.worldParameters, ...read])];
    return checkTechnique(technique, { ...context, adapt });
  });
}

function order(technique: GraphTechnique, checked: CheckedTechnique): void {
  const byName = new Map(technique.nodes.map((node) => [node.name, node]));
  const sourcesOf = (node: ShaderNode): ShaderNode[] =>
    node.inputs.flatMap((input) => byName.get(sourceNodeOf(input) ?? '') ?? []);
  const seen = new Set<ShaderNode>();
  const sorted: ShaderNode[] = [];
  const visit = (node: ShaderNode): void => {
    if (seen.has(node)) return;
    seen.add(node);
    sourcesOf(node).forEach(visit);
    sorted.push(node);
  };
  technique.nodes.forEach(visit);

  const readByVertexNodes = new Set<ShaderNode>();
  for (const node of sorted.toReversed()) {
    const definition = checked.nodes.get(node.name)?.definition;
    const reads = (namespace: string): boolean =>
      node.inputs.some(({ from }) => 'namespace' in from && from.namespace === namespace);
    if (definition?.stage) node.stage = definition.stage;
    else if (readByVertexNodes.has(node) || reads('Attr')) node.stage = 'vertex';
    // Each stage has Globals of its own, so a node that uses one stays where it is.
    else if (definition && node.outputs.length === 0 && !reads('Global')) node.stage = 'fragment';
    if (node.stage === 'vertex') for (const source of sourcesOf(node)) readByVertexNodes.add(source);
  }
  technique.nodes = ['vertex', 'fragment'].flatMap((stage) => sorted.filter((node) => node.stage === stage));
}

/** Picks the overload that needs the least conversion, and writes the conversions as swizzles. */
function adapt(node: ShaderNode, { signatures }: ShaderNodeDefinition, scope: Scope): NodeSignature {
  const plans = signatures.map((signature) => node.inputs.map((mapping) => convert(node, mapping, signature, scope)));
  const costs = plans.map((plan) => plan.reduce((sum, { cost }) => sum + cost, 0));
  const best = costs.indexOf(Math.min(...costs));
  for (const [index, { swizzle }] of plans[best].entries())
    if (swizzle) Object.assign(node.inputs[index].from, { swizzle });
  return signatures[best];
}

function convert(
  node: ShaderNode,
  mapping: InputMapping,
  { inputs }: NodeSignature,
  scope: Scope,
): { cost: number; swizzle?: string } {
  const port = inputs.find(({ name }) => name === mapping.port);
  const wanted = port && swizzled(port, mapping.swizzle);
  const given = typeOfSource(node, mapping, scope);
  if (!wanted || typeof given !== 'object' || fits(given, wanted)) return { cost: 0 };
  const { from } = mapping;
  const [has, needs] = 'namespace' in from ? [widthOf(given), widthOf(wanted)] : [0, 0];
  const earlier = 'namespace' in from ? from.swizzle : undefined;
  if (has === 1 && needs > 1) return { cost: 1, swizzle: (earlier ?? 'x').repeat(needs) };
  if (has === 4 && needs === 3) return { cost: 10, swizzle: earlier?.slice(0, 3) ?? 'rgb' };
  return { cost: 1000 };
}
