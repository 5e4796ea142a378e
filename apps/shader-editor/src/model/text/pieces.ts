// A `.j3md` file as a tree that holds every character, so that what an edit does not touch is written back as it was.

/** A statement. Its text is `lead + text + open + children + close + trail`. */
export interface Piece {
  /** The comments and blank lines above it, and its indentation. */
  lead: string;
  /** Empty in a piece that is only there to hold its lead. */
  text: string;
  /** From its text to the end of the line of its `{`. Empty if it has no block. */
  open: string;
  children: Piece[];
  close: string;
  /** Up to the end of its line, or to the next statement on that line. */
  trail: string;
  /** Undefined if something stands before it on its line. */
  indent: string | undefined;
  /** An edit put it here, so it must start a line. */
  placed?: boolean;
}

export type LineRange = readonly [first: number, last: number];

export const LINE_END = /\r\n?|\n/;

const GAP = /(?:[\s;]+|\/\/[^\r\n]*)*/y;
const TEXT = /(?:(?!\/\/)[^{};\r\n])*/y;
const REST_OF_LINE = /(?:[^\S\r\n]|;)*(?:\/\/[^\r\n]*)?(?:\r\n?|\n)?/y;
const LINE = /[^\r\n]*(?:\r\n?|\n)?/y;

export function filler(lead: string): Piece {
  return { lead, text: '', open: '', children: [], close: '', trail: '', indent: undefined };
}

export function statementsOf({ children }: Piece): Piece[] {
  return children.filter(({ text }) => text);
}

export function lineEndOf(text: string): string {
  return LINE_END.exec(text)?.[0] ?? '\n';
}

/** The file must be one that `readGraph` takes. A `#for` loop is not looked into, and becomes a filler. */
export function readPieces(source: string): { top: Piece; loops: LineRange[] } {
  const loops: LineRange[] = [];
  let at = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const [match] = pattern.exec(source) as RegExpExecArray;
    at += match.length;
    return match;
  };
  const takeLoop = (): string => {
    const first = source.slice(0, at).split(LINE_END).length;
    const lines: string[] = [];
    for (let depth = 0; at < source.length && (depth > 0 || lines.length === 0); ) {
      const line = take(LINE);
      depth += Number(/^\s*#for\b/.test(line)) - Number(/^\s*#endfor\b/.test(line));
      lines.push(line);
    }
    loops.push([first, first + lines.length - 1]);
    return lines.join('');
  };
  const readBlock = (parent: Piece): void => {
    for (;;) {
      const startedLine = at === 0 || LINE_END.test(source[at - 1]);
      const lead = take(GAP);
      const last = parent.children.at(-1);
      const indent = startedLine || LINE_END.test(lead) ? lead.slice(lead.search(/[ \t]*$/)) : undefined;
      if (at === source.length || source[at] === '}') {
        parent.close = lead + take(/}?/y);
        return;
      }
      if (last && source[at] === '{') {
        // A second block after a statement adds to the first.
        const opening = last.close + last.trail + lead + take(/{/y) + take(REST_OF_LINE);
        if (last.open) last.children.push(filler(opening));
        else last.open = opening;
        readBlock(last);
        last.trail = take(REST_OF_LINE);
      } else if (indent !== undefined && /^#for\b/.test(source.slice(at, at + 5))) {
        parent.children.push(filler(lead + takeLoop()));
      } else {
        const padded = take(TEXT) || take(/./sy);
        const text = padded.trimEnd();
        parent.children.push({ ...filler(lead), text, indent, trail: padded.slice(text.length) + take(REST_OF_LINE) });
      }
    }
  };
  const top = filler('');
  readBlock(top);
  return { top, loops };
}

export function writePieces(top: Piece, lineEnd = '\n'): string {
  const parts: string[] = [];
  const add = (text: string): unknown => text && parts.push(text);
  const write = ({ placed, lead, text, open, children, close, trail }: Piece): void => {
    if (placed && !/[\r\n]$/.test(parts.at(-1) ?? '\n')) add(lineEnd);
    add(lead + text + open);
    children.forEach(write);
    add(close + trail);
  };
  write(top);
  return parts.join('');
}
