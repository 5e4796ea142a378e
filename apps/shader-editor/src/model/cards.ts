// What the canvas shows of a graph: a card for each node and parameter, and a link for each wire.
import {
  type CheckedTechnique,
  type GraphParameter,
  type GraphTechnique,
  type InputMapping,
  type NodePort,
  type ShaderNode,
  type ShaderNodeError,
  sourceNodeOf,
} from '@engine/core/nodes';
import { categoryOf, globalOf } from './catalog.js';
import { describeProblem } from './problems.js';
import { labelOf, readLiteral, typeOfParameter, type Value, widthOf } from './values.js';

export type Point = [x: number, y: number];

export interface Socket extends NodePort {
  readonly wired: boolean;
  readonly faulty: boolean;
  /** Whether it is hidden until the card is unfolded. */
  readonly folded?: boolean;
  /** What its field shows. */
  readonly value?: Value;
  /** Where it reads from or writes to, if neither a wire nor a field can show that. */
  readonly note?: string;
}

export type Card = {
  readonly id: string;
  readonly title: string;
  readonly category: string;
  readonly badges: readonly string[];
  readonly inputs: readonly Socket[];
  readonly outputs: readonly Socket[];
  readonly problems: readonly string[];
  readonly position?: Point;
  readonly parameter?: GraphParameter;
};

export interface Link {
  readonly source: string;
  readonly sourceHandle: string;
  readonly target: string;
  readonly targetHandle: string;
}

export interface ShownLink extends Link {
  readonly id: string;
  readonly type: string;
  readonly label: string;
  readonly faulty: boolean;
}

export interface Board {
  readonly cards: readonly Card[];
  readonly links: readonly ShownLink[];
}

export const PARAMETER_PORT = 'value';
const UNKNOWN = '?';
/** A card with more inputs than the first number shows the second number of them, and those that are in use. */
const [MANY_INPUTS, FIRST_INPUTS] = [16, 8];

export function parameterId(name: string): string {
  return `MatParam.${name}`;
}

/** A node's id is its name. In a faulty file, several may have one name. */
export function nodeIds({ nodes }: GraphTechnique): string[] {
  const seen = new Set<string>();
  return nodes.map(({ name }, index) => (seen.size < seen.add(name).size ? name : `${name}#${index}`));
}

/** The card and the port that a mapping reads, if it reads a card. */
export function sourceOf(mapping: InputMapping): Pick<Link, 'source' | 'sourceHandle'> | undefined {
  const { from } = mapping;
  if ('expression' in from) return undefined;
  if (from.namespace === 'MatParam') return { source: parameterId(from.name), sourceHandle: PARAMETER_PORT };
  return sourceNodeOf(mapping) ? { source: from.namespace, sourceHandle: from.name } : undefined;
}

/** The swizzle that the editor itself writes between these types, and so does not show. */
export function isAutomatic(swizzle: string, sourceType: string | undefined): boolean {
  return sourceType === 'float' ? /^x{2,4}$/.test(swizzle) : sourceType === 'vec4' && swizzle === 'rgb';
}

export function boardOf(
  parameters: readonly GraphParameter[],
  technique: GraphTechnique,
  checked: CheckedTechnique,
  problems: readonly ShaderNodeError[],
): Board {
  const ids = nodeIds(technique);
  const unique = [...new Map(parameters.map((parameter) => [parameter.name, parameter])).values()];
  const known = new Set([...ids, ...unique.map(({ name }) => parameterId(name))]);
  const wires = technique.nodes.flatMap((node, index) =>
    node.inputs.flatMap((mapping) => {
      const source = sourceOf(mapping);
      return source && known.has(source.source)
        ? { ...source, target: ids[index], targetHandle: mapping.port, mapping }
        : [];
    }),
  );
  const read = new Map<string, string[]>();
  for (const { source, sourceHandle } of wires) read.set(source, [...(read.get(source) ?? []), sourceHandle]);
  const wired = new Set(wires.map(({ mapping }) => mapping));

  const cards = [
    ...unique.map((parameter) => parameterCard(parameter, read.has(parameterId(parameter.name)))),
    ...technique.nodes.map((node, index) =>
      nodeCard(
        ids[index],
        node,
        checked,
        problems.filter((problem) => problem.node === node.name),
        read.get(ids[index]) ?? [],
        wired,
      ),
    ),
  ];
  const byId = new Map(cards.map((card) => [card.id, card]));
  const links = wires.map(({ mapping, ...link }, index): ShownLink => {
    const type = byId.get(link.source)?.outputs.find(({ name }) => name === link.sourceHandle)?.type ?? UNKNOWN;
    const swizzle = 'namespace' in mapping.from ? mapping.from.swizzle : undefined;
    const notes = [
      swizzle && !isAutomatic(swizzle, type) && `.${swizzle}`,
      mapping.swizzle && `→ .${mapping.swizzle}`,
      mapping.condition && `if ${mapping.condition}`,
    ];
    const faulty =
      byId.get(link.target)?.inputs.some(({ name, faulty }) => name === link.targetHandle && faulty) ?? false;
    return {
      ...link,
      id: `${index} ${link.source} ${link.target}`,
      type,
      faulty,
      label: notes.filter(Boolean).join(' '),
    };
  });
  return { cards, links };
}

function parameterCard({ line: _, ...parameter }: GraphParameter, wired: boolean): Card {
  const { name, position } = parameter;
  const output = { name: PARAMETER_PORT, type: typeOfParameter(parameter), documentation: '', wired, faulty: false };
  return {
    id: parameterId(name),
    title: labelOf(name),
    category: 'Parameter',
    badges: ['parameter'],
    inputs: [],
    outputs: [output],
    problems: [],
    position,
    parameter,
  };
}

function nodeCard(
  id: string,
  node: ShaderNode,
  checked: CheckedTechnique,
  problems: readonly ShaderNodeError[],
  read: readonly string[],
  wired: ReadonlySet<InputMapping>,
): Card {
  const signature = checked.nodes.get(id)?.signature;
  const global = globalOf(node.definition, node.path);
  const faulty = (name: string): boolean => problems.some(({ port }) => port === name);
  // Ports that the definition lacks are shown too, so that nothing in the file is out of reach.
  const ports = (declared: readonly NodePort[] = [], used: readonly string[]): NodePort[] => [
    ...declared,
    ...[...new Set(used)]
      .filter((name) => !declared.some((port) => port.name === name))
      .map((name) => ({ name, type: UNKNOWN, documentation: '' })),
  ];
  const inputs = ports(
    signature?.inputs,
    node.inputs.map(({ port }) => port),
  ).map((port, index, { length }): Socket => {
    const mappings = node.inputs.filter((mapping) => mapping.port === port.name);
    const isWired = mappings.some((mapping) => wired.has(mapping));
    const folded = length > MANY_INPUTS && index >= FIRST_INPUTS && mappings.length === 0 && !faulty(port.name);
    return { ...port, wired: isWired, faulty: faulty(port.name), folded, ...(!isWired && contentOf(port, mappings)) };
  });
  const outputs = ports(signature?.outputs, [...read, ...node.outputs.map(({ port }) => port)])
    .filter(({ name }) => name !== global || read.includes(name))
    .map((port): Socket => {
      const note = node.outputs
        .flatMap((mapping) => (mapping.port === port.name ? `Global.${mapping.global}` : []))
        .join(', ');
      return { ...port, wired: read.includes(port.name), faulty: faulty(port.name), note };
    });
  const badges = [
    node.stage === 'vertex' && !global && 'vertex',
    node.condition !== undefined && `if ${node.condition}`,
    global && node.outputs.length === 0 && 'unused',
  ];
  return {
    id,
    title: labelOf(
      new RegExp(`^${node.definition.replace(/\W/g, '')}_?\\d*$`).test(node.name) ? node.definition : node.name,
    ),
    category: categoryOf(node.definition, node.path),
    badges: badges.filter((badge) => typeof badge === 'string'),
    inputs,
    outputs,
    problems: problems.map((fault) => `${fault.port ? `${labelOf(fault.port)}: ` : ''}${describeProblem(fault)}`),
    position: node.position,
  };
}

function contentOf(port: NodePort, mappings: readonly InputMapping[]): Pick<Socket, 'value' | 'note'> {
  const [first] = mappings;
  const width = port.size ? 0 : widthOf(port.type);
  const plain = mappings.length === 1 && !first.swizzle && first.condition === undefined;
  const zero = port.type === 'bool' ? 'false' : width > 0 ? '0' : '';
  // A picker has no alpha, and what is picked is meant to be seen.
  if (!first && !port.default && port.color && width === 4) return { value: [0, 0, 0, 1] };
  const expression = !first ? (port.default ?? zero) : plain && 'expression' in first.from ? first.from.expression : '';
  const value = readLiteral(expression);
  if (Array.isArray(value) && value.length === 1 && port.color) return { value: Array(width).fill(value[0]) };
  if (value !== undefined) return { value };
  if (!first) return { note: port.default?.startsWith('Mesh_') ? 'from mesh' : port.default };
  const spell = ({ from }: InputMapping): string =>
    'expression' in from ? from.expression : `${from.namespace}.${from.name}`;
  return { note: mappings.map(spell).join(', ') };
}
