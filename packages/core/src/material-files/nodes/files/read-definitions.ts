import { ShaderError } from '@engine/shader';
import type { FunctionNode } from '@engine/shader/nodes';
import { parseRoot, splitAtColon, type Warn } from '../../syntax/statements.js';
import { warnOfStrayText } from '../../syntax/stray-text.js';
import { type BarePort, documentPorts, RESULT, type ShaderNodeDefinition } from '../definition.js';
import { fail, type NodePlace } from '../errors.js';
import type { KeptStatement, NodeStage } from '../graph.js';
import { parseSource } from './parse-source.js';

/** jME's own files spell it both ways. */
export const DEFINITIONS_BLOCK = /^ShaderNodes?Definitions$/;

const PORT = /^(\w+(?:\|\w+)*)\s+([A-Za-z_]\w*)\s*(?:\[\s*(\w+)\s*\])?(?:\s+(.+))?$/;
const TYPE = /^(float|u?int|bool|[biu]?vec[234]|mat[234](x[234])?|[iu]?sampler\w+)$/;
const STAGES = new Map<string, NodeStage>([
  ['Vertex', 'vertex'],
  ['Fragment', 'fragment'],
  ['vert', 'vertex'],
  ['frag', 'fragment'],
]);

/** The definitions of a `.j3sn` file, or the function nodes of any other. */
export function readDefinitions(text: string, file: string, warn: Warn): ShaderNodeDefinition[] {
  if (!/\.j3sn$/i.test(file)) return readFunctionNodes(text, file);
  const root = parseRoot(
    text.replace('ShaderNodesDefinitions', 'ShaderNodeDefinitions'),
    file,
    'ShaderNodeDefinitions',
    warn,
  );
  warnOfStrayText(root, warn);
  return readDefinitionsBlock(root, file);
}

export function readDefinitionsBlock(block: KeptStatement, file: string): ShaderNodeDefinition[] {
  const definitions = new Map<string, ShaderNodeDefinition>();
  for (const { text, line, children } of block.children) {
    const [, name] =
      /^ShaderNodeDefinition\s+(\S.*)$/.exec(text) ??
      fail({ file, line }, `Expected "ShaderNodeDefinition <name>", not "${text}".`);
    const place = { file, line, node: name };
    if (definitions.has(name)) fail(place, 'This definition has the name of an earlier one.');
    definitions.set(name, readDefinition(children, place));
  }
  return [...definitions.values()];
}

function readDefinition(
  statements: readonly KeptStatement[],
  place: NodePlace & { node: string },
): ShaderNodeDefinition {
  const shaders: { version: number; path: string }[] = [];
  let stage: NodeStage | undefined;
  const inputs: BarePort[] = [];
  const outputs: BarePort[] = [];
  let notes: string[] = [];
  for (const { text, line, children } of statements) {
    const [keyword, value = ''] = splitAtColon(text);
    const at = { ...place, line };
    if (keyword === 'Type') {
      stage = STAGES.get(value) ?? fail(at, `The type is Vertex or Fragment, not "${value}".`);
    } else if (/^Shader\b/.test(keyword)) {
      const version = Number(/^Shader\s+GLSL(\d+)$/.exec(keyword)?.[1]);
      if (!version || !value) fail(at, 'Write the source as: Shader GLSL100 : path.');
      shaders.push({ version, path: value });
    } else if (keyword === 'Documentation') notes = children.map((child) => child.text);
    else if (keyword === 'Input') readPorts(children, place, inputs);
    else if (keyword === 'Output') readPorts(children, place, outputs);
    else fail(at, `A definition holds Type, Shader, Documentation, Input and Output, not "${text}".`);
  }
  if (!stage) fail(place, 'The definition needs "Type : Vertex" or "Type : Fragment".');
  if (shaders.length === 0) fail(place, 'The definition needs its source: Shader GLSL100 : path.');
  checkPorts(inputs, outputs, place);
  // The compiler reads every language up to desktop 3.30.
  const [best = shaders[0]] = shaders.filter(({ version }) => version <= 330).sort((a, b) => b.version - a.version);
  const { documentation, signature } = documentPorts(notes, inputs, outputs);
  return { name: place.node, kind: 'j3sn', stage, sourcePath: best.path, documentation, signatures: [signature] };
}

function readPorts(statements: readonly KeptStatement[], place: NodePlace, ports: BarePort[]): void {
  for (const { text, line } of statements) {
    if (text === 'None') continue;
    const [, type, name, size, value] =
      PORT.exec(text) ?? fail({ ...place, line }, `"${text}" is not a port. Write a type and a name: vec4 color.`);
    const at = { ...place, line, port: name };
    if (!TYPE.test(type)) fail(at, `"${type}" is not a GLSL type that a port can have.`);
    if (ports.some((port) => port.name === name)) fail(at, 'This port is declared twice.');
    ports.push({ name, type, size, default: value });
  }
}

function checkPorts(inputs: readonly BarePort[], outputs: readonly BarePort[], place: NodePlace): void {
  for (const { name, type, size } of outputs) {
    const at = { ...place, port: name };
    if (type.includes('sampler')) fail(at, 'A sampler cannot be an output.');
    const input = inputs.find((port) => port.name === name);
    if (input && (input.type !== type || input.size !== size)) {
      fail(at, `It is both an input and an output, and so needs one type, not ${input.type} and ${type}.`);
    }
  }
}

const known = new WeakMap<readonly FunctionNode[], readonly ShaderNodeDefinition[]>();

function readFunctionNodes(text: string, file: string): ShaderNodeDefinition[] {
  let functions: readonly FunctionNode[];
  try {
    functions = parseSource(file, text).functions;
  } catch (error) {
    throw error instanceof ShaderError ? fail(error, `${error.reason}.`, error) : error;
  }
  const definitions = known.get(functions) ?? defineFunctions(functions, file);
  known.set(functions, definitions);
  return [...definitions];
}

function defineFunctions(functions: readonly FunctionNode[], file: string): ShaderNodeDefinition[] {
  const stage = STAGES.get(file.slice(file.lastIndexOf('.') + 1).toLowerCase());
  const definitions = new Map<string, ShaderNodeDefinition>();
  for (const { name, line, returns, parameters, documentation: comment } of functions) {
    const place = { file, line, node: name };
    const ports = (excluded: string): BarePort[] =>
      parameters.filter(({ direction }) => direction !== excluded).map(({ direction: _, ...port }) => port);
    const inputs = ports('out');
    const outputs = [...(returns === 'void' ? [] : [{ name: RESULT, type: returns }]), ...ports('in')];
    for (const port of [...inputs, ...outputs]) {
      if (!TYPE.test(port.type)) fail({ ...place, port: port.name }, `A port cannot have the type ${port.type}.`);
    }
    if (returns !== 'void' && parameters.some((port) => port.name === RESULT)) {
      fail({ ...place, port: RESULT }, 'The return value has this name. Call the parameter something else.');
    }
    checkPorts(inputs, outputs, place);
    // Overloads share the first one's comment unless they have their own.
    const lines = (comment || functions.find((other) => other.name === name)?.documentation || '').split('\n');
    const { documentation, signature } = documentPorts(lines, inputs, outputs);
    const first = definitions.get(name) ?? {
      name,
      kind: 'function',
      stage,
      sourcePath: file,
      documentation,
      signatures: [],
    };
    definitions.set(name, { ...first, signatures: [...first.signatures, signature] });
  }
  return [...definitions.values()];
}
