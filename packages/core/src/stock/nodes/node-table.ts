// Stock nodes are tables, so that their files and the builder's types come from one place.

import { FOLDER } from './folder.js';

/** A function node with a `genType` port is written once for each of float, vec2, vec3 and vec4. */
export type PortEntry = readonly [type: string, documentation: string, defaultValue?: string];
export type PortTable = Readonly<Record<string, PortEntry>>;

export interface NodeEntry {
  readonly doc: string;
  readonly inputs: PortTable;
  readonly outputs: PortTable;
  readonly code: string;
  /** The output that is meant for the Global of the same name. */
  readonly global?: string;
}

export interface FunctionFile {
  /** Below `FOLDER`. */
  readonly file: string;
  /** Imports and helper functions. */
  readonly shared?: string;
  readonly nodes: Readonly<Record<string, NodeEntry>>;
}

export interface ClassicEntry extends NodeEntry {
  readonly type: 'Vertex' | 'Fragment';
  /** Below `FOLDER`, without `.j3sn`. */
  readonly file: string;
  /** The definition's name, where it is not the entry's. */
  readonly name?: string;
}

function portNotes({ inputs, outputs }: NodeEntry): string[] {
  const notes = (tag: string, ports: PortTable): string[] =>
    Object.entries(ports).map(([name, [, documentation]]) => `@${tag} ${name} ${documentation}`);
  return [...notes('input', inputs), ...notes('output', outputs)];
}

function body(code: string): string {
  return `{\n${code.replace(/^/gm, '  ')}\n}`;
}

export function writeFunctionFile({ shared, nodes }: FunctionFile): string {
  const functions = Object.entries(nodes).flatMap(([name, node]) => {
    const inputs = Object.entries(node.inputs);
    const { result, ...outputs } = node.outputs;
    const parameters = [
      ...inputs.map(([port, [type]]) => `${type} ${port}`),
      ...Object.entries(outputs).map(([port, [type]]) => `out ${type} ${port}`),
    ];
    const defaults = inputs.map(([port, [, , value]]) => (value ? ` ${port}=${value}` : '')).join('');
    const text = `#pragma ShaderNode${defaults}\n${result?.[0] ?? 'void'} ${name}(${parameters.join(', ')}) ${body(node.code)}`;
    const types = text.includes('genType') ? ['float', 'vec2', 'vec3', 'vec4'] : [''];
    const comment = `/**\n${[node.doc, ...portNotes(node)].map((line) => ` * ${line}\n`).join('')} */\n`;
    return types.map((type, index) => (index === 0 ? comment : '') + text.replaceAll('genType', type));
  });
  return `${[shared ?? [], functions].flat().join('\n\n')}\n`;
}

/** The `.j3sn` files of these nodes and their sources, by path. */
export function writeClassicFiles(nodes: Readonly<Record<string, ClassicEntry>>): Record<string, string> {
  const files: Record<string, string> = {};
  const definitions = new Map<string, string>();
  for (const [key, node] of Object.entries(nodes)) {
    const { name = key, file, type } = node;
    const stem = `${file.split('/')[0]}/${key[0].toLowerCase()}${key.slice(1)}`;
    const source = `${FOLDER}/${stem}.${type === 'Vertex' ? 'vert' : 'frag'}`;
    files[source] = node.code && `void main() ${body(node.code)}\n`;
    const ports = (table: PortTable): string[] =>
      Object.entries(table).map(([port, [glsl, , value = '']]) => `${glsl.replace(/(\[.*)?$/, ` ${port}$1`)} ${value}`);
    const definition = `ShaderNodeDefinition ${name} ${body(`Type : ${type}
Shader GLSL100 : ${source}
Documentation ${body([node.doc, ...portNotes(node)].join('\n'))}
Input ${body(ports(node.inputs).join('\n'))}
Output ${body(ports(node.outputs).join('\n') || 'None')}`)}`;
    definitions.set(file, [definitions.get(file) ?? [], definition].flat().join('\n'));
  }
  for (const [file, text] of definitions) files[`${FOLDER}/${file}.j3sn`] = `ShaderNodeDefinitions ${body(text)}\n`;
  return files;
}
