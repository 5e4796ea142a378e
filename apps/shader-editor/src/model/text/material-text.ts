// The text of a `.j3md` file is the document. An edit changes only the statements that it is about.
import { type NodeGraph, readGraph, writeGraph } from '@engine/core/nodes';
import { merge } from './merge.js';
import { applyNamedNotes, withoutNamedNotes, writeNotes } from './notes.js';
import { type LineRange, lineEndOf, type Piece, readPieces, statementsOf, writePieces } from './pieces.js';

export function readMaterial(text: string, name: string): NodeGraph {
  const graph = readGraph(text, name);
  applyNamedNotes(text, graph);
  return graph;
}

/** The text that reads as `after`, where `text` reads as `before`. Throws if there is none. */
export function patchMaterial(text: string, before: NodeGraph, after: NodeGraph): string {
  const { top, loops } = readPieces(text);
  const [root] = statementsOf(top);
  const lineEnd = lineEndOf(text);
  const step =
    statementsOf(root)
      .find(({ indent }) => indent)
      ?.indent?.slice(root.indent?.length) || '    ';
  const treeOf = (graph: NodeGraph): Piece => readPieces(spell(graph, loops)).top.children[0];
  merge(root, treeOf(before), treeOf(after), { lineEnd, step });

  const patched = withoutNamedNotes(writePieces(top, lineEnd));
  const read = readGraph(patched, after.path ?? '');
  if (spell(read) === spell(after)) return writeNotes(patched, read, after);
  if (loops.length === 0) throw new Error('A .j3md file cannot hold that.');
  const lines = loops.map(([first]) => first).join(' or ');
  throw new Error(`That would change what the #for on line ${lines} makes. Change the loop in a text editor.`);
}

/** Without notes, and without what these loops make. */
function spell(graph: NodeGraph, loops: readonly LineRange[] = []): string {
  const isLooped = (item: { line?: number }): boolean =>
    loops.some(([first, last]) => (item.line ?? 0) >= first && (item.line ?? 0) <= last);
  const bare = JSON.stringify(graph, (key, value) => {
    if (key === 'position' || key === 'range') return undefined;
    return Array.isArray(value) ? value.filter((item) => !isLooped(item)) : value;
  });
  return writeGraph(JSON.parse(bare));
}
