// Takes statements out of a file and puts them in, in the file's own layout.
import { type ChangeObject, diffArrays } from 'diff';
import { filler, type Piece, statementsOf, writePieces } from './pieces.js';
import { holdersOf, isBlock, KINDS, kindOf, membersOf } from './sections.js';

export interface Style {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly step: string;
}

const ENDS_LINE = /[\r\n]$/;

/** Gives each of these sections its members, and moves as few as it can. One that moves takes its comments along. */
export function setMembers(parent: Piece, sections: ReadonlyMap<string, Piece[]>, style: Style): void {
  const staying = new Set([...sections.values()].flat());
  const diffs = [...sections].map(([kind, wanted]) => ({ kind, changes: diffArrays(membersOf(parent, kind), wanted) }));
  const changed = diffs.filter(({ changes }) => changes.some(({ added, removed }) => added || removed));
  for (const { kind, changes } of changed) {
    for (const piece of changes.flatMap(({ removed, value }) => (removed ? value : []))) {
      remove(holderOf(piece, parent, kind), piece, staying.has(piece), style);
    }
  }
  for (const { kind, changes } of changed) fill(parent, kind, changes, style);
}

function holderOf(piece: Piece, parent: Piece, kind: string): Piece {
  return holdersOf(parent, kind).find(({ children }) => children.includes(piece)) as Piece;
}

/** Inserts what a diff adds. A block that is left with nothing, not even a comment, goes. */
function fill(parent: Piece, kind: string, changes: readonly ChangeObject<Piece[]>[], style: Style): void {
  for (const [index, { added, value }] of changes.entries()) {
    if (!added) continue;
    const next = changes.slice(index).find((change) => !change.added && !change.removed)?.value[0];
    const holder = next
      ? holderOf(next, parent, kind)
      : (holdersOf(parent, kind).at(-1) ?? addBlock(parent, kind, style));
    const end = isBlock(kind) ? holder.children.length : endOf(parent, kind);
    insert(holder, next ? holder.children.indexOf(next) : end, value, style);
  }
  for (const holder of isBlock(kind) && kind !== 'MaterialParameters' ? holdersOf(parent, kind) : []) {
    const isEmpty = statementsOf(holder).length === 0 && !/\/\/|#/.test(writePieces({ ...holder, lead: '' }));
    if (isEmpty) remove(parent, holder, false, style);
  }
}

/** After the last statement that belongs no later than this section. */
function endOf({ children }: Piece, kind: string): number {
  const rank = KINDS.indexOf(kind);
  return 1 + children.findLastIndex((child) => KINDS.indexOf(kindOf(child)) <= rank);
}

function addBlock(parent: Piece, kind: string, style: Style): Piece {
  const block = { ...filler(''), text: kind };
  insert(parent, endOf(parent, kind), [block], style);
  return block;
}

/** The comments above a deleted statement may be about its neighbours too, so they stay. */
function remove(holder: Piece, piece: Piece, moving: boolean, { lineEnd }: Style): void {
  const { lead, trail, indent } = piece;
  const above = moving || !lead.includes('//') ? '' : lead.slice(0, lead.length - (indent ?? '').length);
  let left = above + (ENDS_LINE.test(trail) ? '' : indent);
  if (indent === undefined) {
    left = lead + trail.replace(/^(?:[^\S\r\n]|;)+/, '');
    Object.assign(piece, { lead: '', trail: lineEnd });
  }
  holder.children[holder.children.indexOf(piece)] = filler(left);
}

function insert(holder: Piece, index: number, pieces: readonly Piece[], style: Style): void {
  const { lineEnd, step } = style;
  const outer = holder.indent ?? '';
  const indent = statementsOf(holder).find((sibling) => sibling.indent !== undefined)?.indent ?? outer + step;
  if (!holder.open) Object.assign(holder, { open: ` {${holder.trail}`, close: '}', trail: lineEnd });
  if (holder.close === '}' && index === holder.children.length) holder.close = `${outer}}`;
  for (const piece of pieces) {
    if (piece.indent === undefined) Object.assign(piece, { lead: indent, indent });
    if (!ENDS_LINE.test(piece.trail)) piece.trail += lineEnd;
    piece.placed = true;
    if (!piece.open && piece.children.length > 0) insert(piece, 0, piece.children.splice(0), style);
  }
  holder.children.splice(index, 0, ...pieces);
}
