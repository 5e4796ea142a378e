// Which files a material needs beside its own text.
import type { KeptStatement, NodeGraph } from '@engine/core/nodes';
import { readTextureValue } from '../values.js';
import { fileNameOf, findFile, textOf, type UserFile, type UserFiles } from './user-files.js';

/** By path. One that the editor has not been given is undefined. */
export type Needs = ReadonlyMap<string, UserFile | undefined>;

const IMPORT = /^[ \t]*#import\s*"([^"]+)"/gm;
/** A technique's shader, or a definition's source. */
const SHADER = /(?:^|[;{])[ \t]*\w*Shader[ \t]+GLSL[\w \t]*:[ \t]*([^;}\r\n]*[^;}\s])/gm;

export function picturesOf({ parameters }: NodeGraph): string[] {
  return parameters.flatMap(({ type, value }) => (type.startsWith('Texture') && readTextureValue(value).path) || []);
}

/** The sources and imports that a text names. */
export function pathsIn(text: string): string[] {
  const code = text.replace(/\/\/.*/g, '');
  return [...code.matchAll(SHADER), ...code.matchAll(IMPORT)].map(([, path]) => path);
}

function flatten({ text, children }: KeptStatement): string[] {
  return [text, ...children.flatMap(flatten)];
}

function gather(graph: NodeGraph, find: (path: string) => UserFile | undefined): Needs {
  const pictures = picturesOf(graph);
  const code = graph.techniques.flatMap(({ nodes, statements }) => [
    ...nodes.flatMap(({ path }) => path ?? []),
    ...pathsIn(statements.flatMap(flatten).join('\n')),
  ]);
  const needs = new Map<string, UserFile | undefined>();
  // A set's iterator also visits what is added meanwhile.
  const paths = new Set([...pictures, ...code]);
  for (const path of paths) {
    if (path.startsWith('Common/')) continue;
    const file = find(path);
    needs.set(path, file);
    if (file && !pictures.includes(path)) for (const named of pathsIn(textOf(file))) paths.add(named);
  }
  return needs;
}

export function needsOf(graph: NodeGraph, files: UserFiles): Needs {
  return gather(graph, (path) => findFile(files, path));
}

/**
 * Puts each file that came with a material at the path where the material needs it, and returns those that are left.
 * A file with folders must end in that path. One without serves the first path that has its name.
 */
export function supply(graph: NodeGraph, files: Map<string, UserFile>, given: readonly UserFile[]): UserFile[] {
  const left = new Set(given.toSorted((a, b) => a.name.length - b.name.length));
  gather(graph, (path) => {
    const [wanted, name] = [`/${path.replace(/^\.?\//, '')}`, fileNameOf(path)].map((text) => text.toLowerCase());
    const file =
      [...left].find((each) => `/${each.name.toLowerCase()}`.endsWith(wanted)) ??
      [...left].find((each) => each.name.toLowerCase() === name);
    if (file && left.delete(file)) files.set(path, file);
    return findFile(files, path);
  });
  return [...left];
}
