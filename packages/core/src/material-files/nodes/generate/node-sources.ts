import { loadSources, ShaderError } from '@engine/shader';

import type { CheckedNode } from '../check/check-technique.js';
import { fail } from '../errors.js';
import { type ParsedSource, parseSource } from '../files/parse-source.js';

/** A file that holds the GLSL of nodes. */
export interface NodeSource extends ParsedSource {
  /** Every name in the libraries that it imports, and those of them that are functions. */
  readonly libraryWords: ReadonlySet<string>;
  readonly libraryFunctions: ReadonlySet<string>;
}

/** By path. */
export async function loadNodeSources(
  nodes: readonly CheckedNode[],
  file: string,
  read: (path: string) => Promise<string>,
): Promise<Map<string, NodeSource>> {
  const users = new Map(nodes.toReversed().map(({ node, definition }) => [definition.sourcePath, node]));
  const loads = [...users].map(async ([path, node]): Promise<[string, NodeSource]> => {
    try {
      const files = await loadSources([path], read);
      const { outline, functions } = parseSource(path, files.get(path) as string);
      files.delete(path);
      const libraries = [...files.values()].join('\n');
      const libraryWords = new Set(libraries.match(/\w+/g));
      const libraryFunctions = new Set(Array.from(libraries.matchAll(/^\w+ +(\w+) *\(/gm), ([, name]) => name));
      return [path, { outline, functions, libraryWords, libraryFunctions }];
    } catch (error) {
      if (error instanceof ShaderError)
        fail({ file: error.file, line: error.line, node: node.name }, `${error.reason}.`, error);
      return fail({ file, line: node.line, node: node.name }, (error as Error).message, error);
    }
  });
  return new Map(await Promise.all(loads));
}

/** They only serve to place a fault, so a file that a technique's own definitions make needless may be absent. */
export async function loadDefinitionFiles(
  nodes: readonly CheckedNode[],
  read: (path: string) => Promise<string>,
): Promise<Map<string, string[]>> {
  const paths = new Set(nodes.flatMap(({ node, definition }) => (definition.kind === 'j3sn' && node.path) || []));
  const linesOf = async (path: string): Promise<string[]> => (await read(path).catch(() => '')).split(/\r\n?|\n/);
  return new Map(await Promise.all([...paths].map(async (path) => [path, await linesOf(path)] as const)));
}
