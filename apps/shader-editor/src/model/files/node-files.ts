// The user's own nodes: where their files go, and what is wrong with them.
import { AssetLoadError } from '@engine/core';
import {
  exportShaders,
  type GraphParameter,
  loadGraph,
  loadNodeDefinitions,
  type NodeGraph,
  type ShaderNode,
  type ShaderNodeDefinition,
  ShaderNodeError,
  stockNodes,
} from '@engine/core/nodes';
import { diffChars } from 'diff';
import { describeProblem } from '../problems.js';
import { LINE_END } from '../text/pieces.js';
import { needsOf, pathsIn } from './needs.js';
import {
  assetsOf,
  fileNameOf,
  KINDS,
  safeNameOf,
  textOf,
  type UserFile,
  type UserFiles,
  userFile,
} from './user-files.js';

export const NODE_TEMPLATE = `#import "Common/MatDefs/ShaderNodes/Library/Mesh.glsllib"

/**
 * Darkens a colour in bands.
 * @input color [color] The colour between the bands.
 * @input count [1..40] How many there are.
 * @output mask 1 on a band, and 0 between.
 */
#pragma ShaderNode color=vec3(1.0, 0.5, 0.1) count=12.0 uv=Mesh_uv()
vec3 Bands(vec3 color, float count, vec2 uv, out float mask) {
  mask = step(0.5, fract(uv.x * count));
  return color * (1.0 - 0.8 * mask);
}
`;

export interface NodeFileReport {
  /** The names of its nodes. Undefined if they cannot be read, and the file must not be added. */
  readonly nodes: readonly string[] | undefined;
  /** It starts with the file and the line. */
  readonly fault: string | undefined;
}

const PRAGMA = '#pragmashadernode';
const SINK = 'Trial/Sink.glsl';
const TEXTURES = { Cube: 'TextureCubeMap', '3D': 'Texture3D', '2DArray': 'TextureArray', '': 'Texture2D' } as const;

/** Where the graph waits for it, or in place of its earlier version, or else under its name alone. */
export function pathForNodeFile(graph: NodeGraph, files: UserFiles, { name }: UserFile): string {
  const needs = [...needsOf(graph, files)];
  const paths = [...needs.flatMap(([path, file]) => (file ? [] : path)), ...files.keys()];
  return paths.find((path) => [fileNameOf(name), safeNameOf(name)].includes(fileNameOf(path))) ?? safeNameOf(name);
}

/** Whether it is a source or a library that something names. */
export function isNamed(graph: NodeGraph, files: UserFiles, path: string): boolean {
  const named = [...files].flatMap(([key, file]) => (KINDS.nodes.test(key) ? pathsIn(textOf(file)) : []));
  return [...needsOf(graph, files).keys(), ...named].some((each) => fileNameOf(each) === fileNameOf(path));
}

/** Reads the file at this path, and compiles each of its nodes. */
export async function checkNodeFile(files: UserFiles, path: string): Promise<NodeFileReport> {
  let nodes: string[] | undefined;
  try {
    checkPragmas(path, textOf(files.get(path) as UserFile));
    const definitions = await loadNodeDefinitions(assetsOf(files), path);
    nodes = definitions.map(({ name }) => name);
    for (const definition of definitions) await compileAlone(definition, path, files);
    return { nodes, fault: undefined };
  } catch (error) {
    if (!(error instanceof ShaderNodeError)) return { nodes, fault: (error as Error).message };
    const place = KINDS.material.test(error.file) ? path : `${error.file}:${error.line}`;
    return { nodes, fault: `${place}: ${error.port ? `${error.port}: ` : ''}${describeProblem(error)}` };
  }
}

/** GLSL skips a pragma that it does not know, so a near miss would leave a plain function and no message. */
function checkPragmas(path: string, text: string): void {
  const code = text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => comment.replace(/./g, ''));
  for (const [index, line] of code.split(LINE_END).entries()) {
    const [start] = /^\s*#?\s*\w+\s+\w+(?:[ -]node)?/i.exec(line) ?? [];
    if (!start || /^\s*#\s*pragma\s+ShaderNode$/.test(start)) continue;
    const changes = diffChars(PRAGMA, start.toLowerCase().replace(/\s/g, ''), { maxEditLength: 3 });
    const reason = `"${start.trim()}" marks no node. Did you mean #pragma ShaderNode?`;
    if (changes) throw new AssetLoadError(path, reason, { line: index + 1 });
  }
}

/** Only a node that something reads is compiled, so a node with no outputs is made to read this one. */
async function compileAlone(definition: ShaderNodeDefinition, path: string, files: UserFiles): Promise<void> {
  const [{ inputs, outputs }] = definition.signatures;
  const stage = definition.stage ?? 'fragment';
  const node = (name: string, rest: Pick<ShaderNode, 'definition' | 'path'> & Partial<ShaderNode>): ShaderNode => ({
    name,
    stage,
    inputs: [],
    outputs: [],
    ...rest,
  });
  const samplers = inputs.filter(({ type }) => type.includes('sampler'));
  const lengths = [...inputs, ...outputs].flatMap(({ size }) => (size && /^\D/.test(size) ? size : []));
  const parameters = [
    ...[...new Set(lengths)].map((name): GraphParameter => ({ name, type: 'Int' })),
    ...samplers.map(({ name, type }): GraphParameter => {
      const [, kind] = Object.entries(TEXTURES).find(([word]) => type.includes(`sampler${word}`)) ?? [];
      return { name, type: kind ?? 'Texture2D' };
    }),
  ];
  const read = outputs.slice(0, 1);
  const ports = read.map(({ type, size }) => `${type} value${size ? `[${size}]` : ''}`);
  const nodes = [
    node('Place', {
      stage: 'vertex',
      definition: 'VertexOutput',
      path: stockNodes.VertexOutput.path,
      outputs: [{ global: 'position', port: 'position' }],
    }),
    node('Tried', {
      definition: definition.name,
      path,
      inputs: samplers.map(({ name }) => ({ port: name, from: { namespace: 'MatParam', name } })),
    }),
    node('Sink', {
      definition: 'Sink',
      path: SINK,
      inputs: read.map(({ name }) => ({ port: 'value', from: { namespace: 'Tried', name } })),
    }),
  ];
  const assets = assetsOf(new Map([...files, [SINK, userFile(SINK, `#pragma ShaderNode\nvoid Sink(${ports}) {}`)]]));
  const techniques = [{ name: 'Default', worldParameters: [], statements: [], nodes }];
  await exportShaders(await loadGraph({ name: 'Trial', parameters, techniques }, assets));
}
