import { InvalidArgumentError } from '../../../base/errors.js';
import type { GraphParameter, GraphTechnique, InputMapping, KeptStatement, NodeGraph, ShaderNode } from '../graph.js';
import { STAGE_BLOCKS } from './read-graph.js';

/** The text of a `.j3md` file. Positions and slider ranges go in comments, which other readers skip. */
export function writeGraph(graph: NodeGraph): string {
  const body = [
    ...block('MaterialParameters', graph.parameters.map(writeParameter)),
    ...graph.techniques.flatMap(writeTechnique),
  ];
  return `${block(`MaterialDef ${graph.name}`, body).join('\n')}\n`;
}

/** The format has no escapes. */
function statement(text: string): string {
  const [forbidden] = /[{};\r\n]|\/\//.exec(text) ?? [];
  if (!forbidden) return text.trim();
  throw new InvalidArgumentError(`A .j3md file cannot hold ${JSON.stringify(forbidden)}, as in: ${text}`);
}

function block(head: string, lines: readonly string[], comment = ''): string[] {
  return [`${statement(head)} {${comment}`, ...lines.map((line) => `    ${line}`), '}'];
}

function blockIfAny(head: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? block(head, lines) : [];
}

function notes({ position, range }: Pick<GraphParameter, 'position' | 'range'>): string {
  const text = [position && `@position ${position.join(' ')}`, range && `@range ${range.join(' ')}`].filter(Boolean);
  return text.length > 0 ? ` // ${text.join(' ')}` : '';
}

function writeParameter(parameter: GraphParameter): string {
  const { type, name, linear, value } = parameter;
  return statement(`${type} ${name}${linear ? ' -LINEAR' : ''}${value ? ` : ${value}` : ''}`) + notes(parameter);
}

function writeTechnique({ name, worldParameters, statements, nodes }: GraphTechnique): string[] {
  return block(name === 'Default' ? 'Technique' : `Technique ${name}`, [
    ...blockIfAny('WorldParameters', worldParameters.map(statement)),
    ...statements.flatMap(writeKept),
    ...Object.entries(STAGE_BLOCKS).flatMap(([stage, head]) =>
      blockIfAny(head, nodes.filter((node) => node.stage === stage).flatMap(writeNode)),
    ),
  ]);
}

function writeKept({ text, children }: KeptStatement): string[] {
  return children.length > 0 ? block(text, children.flatMap(writeKept)) : [statement(text)];
}

function writeNode(node: ShaderNode): string[] {
  const mapping = (left: string, right: string, condition: string | undefined): string =>
    statement(`${left} = ${right}${condition === undefined ? '' : ` : ${condition}`}`);
  const inputs = node.inputs.map((each) => mapping(dotted(each.port, each.swizzle), spellSource(each), each.condition));
  const outputs = node.outputs.map((each) =>
    mapping(dotted('Global', each.global, each.globalSwizzle), dotted(each.port, each.swizzle), each.condition),
  );
  const lines = [
    statement(`Definition : ${node.definition}${node.path ? ` : ${node.path}` : ''}`),
    ...(node.condition === undefined ? [] : [statement(`Condition : ${node.condition}`)]),
    ...blockIfAny('InputMappings', inputs),
    ...blockIfAny('OutputMappings', outputs),
  ];
  return block(`ShaderNode ${node.name}`, lines, notes(node));
}

export function dotted(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join('.');
}

export function spellSource({ from }: InputMapping): string {
  return 'expression' in from ? `%% ${from.expression} %%` : dotted(from.namespace, from.name, from.swizzle);
}
