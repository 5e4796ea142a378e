// Positions and slider ranges are comments at the end of a card's line. A card that has no line to itself, such as one
// that a `#for` makes, has its note at the end of the file instead, under its name.
import type { GraphParameter, NodeGraph } from '@engine/core/nodes';
import { lineEndOf } from './pieces.js';

type Noted = Pick<GraphParameter, 'position' | 'range' | 'line'>;

const TAGS = ['position', 'range'] as const;
const NAMED_NOTE = /^\/\/ @card (.+?)((?: @\w+ \S+ \S+)*)(?:\r\n?|\n|$)/gm;
const NOTE = / ?@(?:position|range) +[-+.\de]+ +[-+.\de]+/g;

function cardsOf({ parameters, techniques }: NodeGraph): Map<string, Noted> {
  const cards = new Map<string, Noted>();
  const add = (name: string, card: Noted): unknown => cards.set(cards.has(name) ? `${name}#${cards.size}` : name, card);
  for (const parameter of parameters) add(`MatParam.${parameter.name}`, parameter);
  for (const { name, nodes } of techniques) for (const node of nodes) add(`${name}.${node.name}`, node);
  return cards;
}

function spell(card: Noted): string {
  return TAGS.map((tag) => (card[tag] ? ` @${tag} ${card[tag].join(' ')}` : '')).join('');
}

export function applyNamedNotes(text: string, graph: NodeGraph): void {
  const cards = cardsOf(graph);
  for (const [, name, notes] of text.matchAll(NAMED_NOTE)) {
    const card = cards.get(name) ?? {};
    for (const tag of TAGS) {
      const [, a, b] = new RegExp(`@${tag} (\\S+) (\\S+)`).exec(notes) ?? [];
      const pair: [number, number] = [Number(a), Number(b)];
      card[tag] = pair.every(Number.isFinite) ? pair : undefined;
    }
  }
}

export function withoutNamedNotes(text: string): string {
  return text.replace(NAMED_NOTE, '');
}

/** `read` is what `readGraph` finds in the text, which has no named notes. `wanted` has the same cards. */
export function writeNotes(text: string, read: NodeGraph, wanted: NodeGraph): string {
  // Line n is at 2n - 2, and its line end after it.
  const parts = text.split(/(\r\n?|\n)/);
  const found = cardsOf(read);
  const crowds = new Map<number | undefined, number>();
  for (const { line } of found.values()) crowds.set(line, (crowds.get(line) ?? 0) + 1);
  const named: string[] = [];
  for (const [name, card] of cardsOf(wanted)) {
    const present = found.get(name) as Noted;
    const notes = spell(card);
    if (spell(present) === notes) continue;
    const at = 2 * (present.line as number) - 2;
    if (crowds.get(present.line) === 1) parts[at] = withNotes(parts[at], notes);
    else named.push(`// @card ${name}${notes}`);
  }
  if (named.length > 0 && parts.at(-1)) named.unshift('');
  return parts.join('') + named.map((note) => note + lineEndOf(text)).join('');
}

function withNotes(line: string, notes: string): string {
  const start = line.indexOf('//');
  if (start < 0) return `${line} //${notes}`;
  const noted = line.slice(0, start) + line.slice(start).replace(NOTE, '') + notes;
  return noted.replace(/ \/\/$/, '');
}
