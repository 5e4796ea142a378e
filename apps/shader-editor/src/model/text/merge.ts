// Carries an edit over to a file. `before` and `after` are the graph as `writeGraph` spells it, so their statements
// compare as text, and those of `before` stand for the file's own, one for one.

import { type Piece, statementsOf, writePieces } from './pieces.js';
import { type Style, setMembers } from './placing.js';
import { FAMILIES, membersOf } from './sections.js';

export function merge(own: Piece, before: Piece, after: Piece, style: Style): Piece {
  if (writePieces(before) === writePieces(after)) return own;
  own.text = mergeText(own.text, before.text, after.text);
  for (const family of FAMILIES) {
    const [mine, olds, news] = [own, before, after].map((parent) => family.flatMap((kind) => membersOf(parent, kind)));
    // Of two Definitions or Conditions, the graph has only the last.
    const surplus = mine.length - olds.length;
    const origins = pair(olds, news);
    const merged = new Map(
      news.map((piece) => {
        const index = origins.get(piece) ?? Number.NaN;
        const original = mine[index + surplus];
        return [piece, original ? merge(original, olds[index], piece, style) : asNew(piece)];
      }),
    );
    const wanted = (kind: string): Piece[] => membersOf(after, kind).map((piece) => merged.get(piece) as Piece);
    setMembers(own, new Map(family.map((kind) => [kind, wanted(kind)])), style);
  }
  return own;
}

/** A copy with no layout of its own, which takes the file's when it is placed. */
function asNew(piece: Piece): Piece {
  const children = statementsOf(piece).map(asNew);
  return { lead: '', text: piece.text, open: '', children, close: '', trail: '', indent: undefined };
}

/** For each new statement, the index of the old one that it was: the same one, one of its name, or one in its place. */
function pair(olds: readonly Piece[], news: readonly Piece[]): Map<Piece, number> {
  const origins = new Map<Piece, number>();
  const taken = new Set<number>();
  const keys: ((piece: Piece, index: number) => unknown)[] = [
    (piece) => writePieces(piece),
    ({ text }) => split(text)[0],
    (piece, index) => (olds.length === news.length ? index : piece),
  ];
  for (const keyOf of keys) {
    const free = new Map<unknown, number[]>();
    for (const [index, piece] of olds.entries()) {
      const key = keyOf(piece, index);
      if (!taken.has(index)) free.set(key, [...(free.get(key) ?? []), index]);
    }
    for (const [index, piece] of news.entries()) {
      const found = origins.has(piece) ? undefined : free.get(keyOf(piece, index))?.shift();
      if (found === undefined) continue;
      origins.set(piece, found);
      taken.add(found);
    }
  }
  return origins;
}

function split(text: string): [name: string, joint: string, value: string] {
  const [, name, joint = '', value] = /^([^:=]*?)(\s*[:=]\s*|$)(.*)$/s.exec(text) as RegExpExecArray;
  return [name, joint, value];
}

/** Each side of the `:` or `=` keeps its spelling unless it changed, and a parameter keeps its `(binding)`. */
function mergeText(own: string, before: string, after: string): string {
  if (before === after) return own;
  const [[name, joint, value], old, next] = [own, before, after].map(split);
  const binding = old[0].includes('(') ? '' : (/\s*\([^)]*\)/.exec(name)?.[0] ?? '');
  const left = old[0] === next[0] ? name : next[0].replace(/^\w+ \w+/, (declared) => declared + binding);
  return left + (next[1] && (old[1] === next[1] ? joint : next[1])) + (old[2] === next[2] ? value : next[2]);
}
