import { type FunctionNode, findFunctionNodes, type Outline, outline } from '@engine/shader/nodes';

export interface ParsedSource {
  readonly outline: Outline;
  readonly functions: readonly FunctionNode[];
}

const KEPT_FILES = 64;
const recent = new Map<string, readonly [text: string, parsed: ParsedSource]>();

/** Graphs share their nodes' files, and an editor loads one graph again and again, so the latest results are kept. */
export function parseSource(path: string, text: string): ParsedSource {
  let entry = recent.get(path);
  if (entry?.[0] !== text) {
    const syntax = outline(path, text);
    entry = [text, { outline: syntax, functions: findFunctionNodes(syntax) }];
  }
  recent.delete(path);
  recent.set(path, entry);
  if (recent.size > KEPT_FILES) recent.delete(recent.keys().next().value as string);
  return entry[1];
}
