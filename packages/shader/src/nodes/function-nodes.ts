import { fail } from '../error.js';
import type { Line } from '../source/lines.js';
import { type FunctionItem, nesting, type Outline, type Word } from './outline.js';

/** A parameter of a `FunctionNode`. */
export interface FunctionPort {
  readonly name: string;
  readonly type: string;
  /** The text between its brackets, if it is an array. */
  readonly size: string | undefined;
  readonly direction: 'in' | 'out' | 'inout';
  /** A GLSL expression, from the pragma. */
  readonly default: string | undefined;
}

/** A function with `#pragma ShaderNode` before it. */
export interface FunctionNode {
  readonly name: string;
  readonly line: number;
  /** The line of its pragma, which has the defaults. */
  readonly pragmaLine: number;
  readonly returns: string;
  readonly parameters: readonly FunctionPort[];
  /** The text of the doc comment above or below the pragma, without its stars. */
  readonly documentation: string;
  /** Its place among the outline's items. */
  readonly item: number;
}

/**
 * Lists the functions of a file that are marked with `#pragma ShaderNode`. Throws a `ShaderError` for a misplaced
 * pragma.
 */
export function findFunctionNodes(source: Outline): FunctionNode[] {
  const { items, lines } = source;
  return items.flatMap((pragma, index) => {
    if (pragma.kind !== 'directive' || pragma.keyword !== 'pragma' || pragma.tokens[2]?.text !== 'ShaderNode')
      return [];
    const at = lines[pragma.tokens[0].line - 1];
    const item = items[index + 1];
    if (item?.kind !== 'function' || !item.hasBody) {
      const signature = item?.kind !== 'directive' && item?.tokens.some(({ text }) => text === '(' || text === '{');
      if (signature) fail(lines[item.tokens[0].line - 1], 'write a node as: type Name(type input, ...) { ... }');
      fail(at, '#pragma ShaderNode must stand right before a function');
    }
    if (item.name === 'main') fail(at, 'a node cannot be called main');
    const start = items[index - 1]?.tokens.at(-1)?.offset ?? 0;
    const comments = source.text.slice(start, item.tokens[0].offset).match(/\/\*\*.*?\*\//gs);
    return {
      name: item.name,
      line: lines[item.tokens[0].line - 1].line,
      pragmaLine: at.line,
      returns: item.returns,
      parameters: portsOf(item, readDefaults(pragma.tokens.slice(3), at), at, lines),
      documentation: (comments?.at(-1) ?? '')
        .slice(3, -2)
        .replace(/^[ \t]*\*?[ \t]*/gm, '')
        .trim(),
      item: index + 1,
    };
  });
}

function portsOf(
  { name: node, parameters }: FunctionItem,
  defaults: Map<string, string>,
  at: Line,
  lines: readonly Line[],
): FunctionPort[] {
  const ports = parameters.map(({ name, type, size, qualifiers, stray, line }, index): FunctionPort => {
    const own = lines[line - 1];
    if (!name) fail(own, `every parameter of the node '${node}' needs a type and a name`);
    if (stray) fail(own, `'${type} ${name} ${stray}' is not a parameter. Write a type and a name, and then a comma`);
    if (parameters.findIndex((other) => other.name === name) < index) fail(own, `two parameters are called '${name}'`);
    const direction = (['out', 'inout'] as const).find((word) => qualifiers.includes(word)) ?? 'in';
    return { name, type, size, direction, default: defaults.get(name) };
  });
  for (const name of defaults.keys()) {
    if (!ports.some((port) => port.name === name && port.direction !== 'out')) {
      fail(at, `the node '${node}' has no input '${name}' to give a default to`);
    }
  }
  return ports;
}

/** `name=value`, any number of times, with blanks or commas between. */
function readDefaults(tokens: readonly Word[], at: Line): Map<string, string> {
  const defaults = new Map<string, string>();
  const startsOne = (index: number): boolean => tokens[index].kind === 'word' && tokens[index + 1]?.text === '=';
  for (let index = 0; index < tokens.length; ) {
    if (!startsOne(index)) fail(at, 'write defaults as: #pragma ShaderNode name=value other=value');
    const { text: name } = tokens[index];
    let value = '';
    let depth = 0;
    for (index += 2; index < tokens.length && (depth > 0 || !startsOne(index)); index++) {
      depth += nesting(tokens[index]);
      value += (tokens[index].spaced ? ' ' : '') + tokens[index].text;
    }
    value = value.replace(/,$/, '').trim();
    if (!value || depth !== 0) fail(at, `the default of '${name}' is incomplete`);
    defaults.set(name, value);
  }
  return defaults;
}
