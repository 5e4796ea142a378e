import type { NodeStage } from './graph.js';

/** An input or output of a shader node. */
export interface NodePort {
  readonly name: string;
  /** A GLSL type. */
  readonly type: string;
  /** An array's length: a number, or the name of an `Int` parameter. */
  readonly size?: string;
  /** A GLSL expression, which an input has until it is mapped. */
  readonly default?: string;
  readonly documentation: string;
  /** Hints for editors, from `[color]` or `[0..1]` in its documentation. */
  readonly color?: boolean;
  readonly range?: readonly [min: number, max: number];
}

/** What a node takes and gives. A name that is both an input and an output is one variable. */
export interface NodeSignature {
  readonly inputs: readonly NodePort[];
  readonly outputs: readonly NodePort[];
}

/** A kind of node, from a `.j3sn` file or from a function with `#pragma ShaderNode`. */
export interface ShaderNodeDefinition {
  readonly name: string;
  readonly kind: 'j3sn' | 'function';
  /** Undefined if it works in both. */
  readonly stage: NodeStage | undefined;
  /** The file that holds its GLSL. */
  readonly sourcePath: string;
  readonly documentation: string;
  /** One for each overload of a function. A node uses the first that its mappings fit. */
  readonly signatures: readonly NodeSignature[];
}

export type BarePort = Pick<NodePort, 'name' | 'type' | 'size' | 'default'>;

/** The output that carries a function's return value. */
export const RESULT = 'result';

const TAG = /^(?:@(input|output|param|returns?)\s+)?(.*)$/;
const HINT = /^\[(?:(color)|(-?[\d.]+?)\.\.(-?[\d.]+))\]\s*/;

/**
 * Gives each port its line of the documentation, and returns the rest. Such a line is `@input`, `@output` or `@param`, a
 * type if wanted, and the name; or `@return`; or, where no line has a tag, starts with the name.
 */
export function documentPorts(
  lines: readonly string[],
  inputs: readonly BarePort[],
  outputs: readonly BarePort[],
): { documentation: string; signature: NodeSignature } {
  const ports = [...inputs, ...outputs];
  const notes = new Map<BarePort, string>();
  const tagged = lines.some((line) => TAG.exec(line.trim())?.[1]);
  const prose = lines.filter((line) => {
    const [, tag, text] = TAG.exec(line.trim()) as RegExpExecArray;
    if (tagged && !tag) return true;
    const words = [...(tag?.startsWith('return') ? [RESULT] : []), ...text.split(/\s+/)];
    if (tag && ports.some(({ type }) => type === words[0])) words.shift();
    const named = (tag === 'input' ? inputs : tag === 'output' ? outputs : ports).filter(
      ({ name }) => name === words[0],
    );
    for (const port of named) notes.set(port, words.slice(1).join(' '));
    return !tag && named.length === 0;
  });
  const describe = (port: BarePort): NodePort => {
    const note = notes.get(port) ?? '';
    const [hint = '', color, min, max] = HINT.exec(note) ?? [];
    return {
      ...port,
      documentation: note.slice(hint.length),
      ...(color && { color: true }),
      ...(max && { range: [Number(min), Number(max)] }),
    };
  };
  const signature = { inputs: inputs.map(describe), outputs: outputs.map(describe) };
  return { documentation: prose.join('\n').trim(), signature };
}
