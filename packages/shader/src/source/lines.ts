import { fail, type Location, startOf } from '../error.js';
import { checkLimit } from '../limits.js';

export interface Line extends Location {
  /** What the compiler reads: the source line, after `#for` has substituted its counter. */
  readonly text: string;
}

const FOR = /^\s*#for\b/;
const END_FOR = /^\s*#endfor\b/;
const FOR_HEADER = /^\s*#for\s+(\w+)\s*=\s*(-?\d{1,9})\s*\.\.\s*(-?\d{1,9})\s*(?:\((.*)\)\s*)?(?:\/\/.*)?$/s;
/** What a line costs beside its text, so that empty lines and empty rounds count against the limit too. */
const LINE_COST = 16;

export function splitLines(file: string, source: string): Line[] {
  return source.split(/\r\n?|\n/).map((raw, index) => {
    const text = index ? raw : raw.replace(/^\uFEFF/, '');
    return { file, line: index + 1, column: Math.max(1, text.search(/\S/) + 1), sourceLine: text, text };
  });
}

/** The lines of one file, with its `#for` loops unrolled. Each keeps the position at which it was written. */
export function unrollLoops(file: string, source: string): Line[] {
  const result: Line[] = [];
  let produced = 0;

  function unroll(lines: Line[], depth: number): void {
    for (let index = 0; index < lines.length; index++) {
      const header = lines[index];
      if (END_FOR.test(header.text)) fail(header, '#endfor without #for');
      if (!FOR.test(header.text)) {
        result.push(header);
        continue;
      }
      checkLimit(header, 'nested #for loops', depth + 1);
      const [, counter, first, end, template] =
        FOR_HEADER.exec(header.text) ?? fail(header, 'expected #for name=first..end ( before $0 after )');
      const last = findEndFor(lines, index);
      const body = lines.slice(index + 1, last);
      const pieces = (template?.trim() || '$0').split('$0');
      for (let value = Number(first); value < Number(end); value++) {
        const round: Line[] = [];
        const add = (line: Line, pattern: string): void => {
          const text = pattern.replaceAll(`$${counter}`, String(value));
          produced += text.length + LINE_COST;
          checkLimit(header, 'characters produced by #for', produced);
          round.push({ ...line, text });
        };
        for (const [position, piece] of pieces.entries()) {
          if (position) for (const line of body) add(line, line.text);
          add(header, piece);
        }
        unroll(round, depth + 1);
      }
      index = last;
    }
  }

  unroll(splitLines(file, source), 0);
  return result;
}

function findEndFor(lines: Line[], start: number): number {
  for (let index = start, open = 0; index < lines.length; index++) {
    if (FOR.test(lines[index].text)) open++;
    else if (END_FOR.test(lines[index].text) && --open === 0) return index;
  }
  return fail(lines[start], '#for without #endfor');
}

/** The path that a line imports, if it is an `#import`. */
export function importOf(line: Line): string | undefined {
  return /^\s*#import\s*"([^"]+)"/.exec(line.text)?.[1];
}

/** A stage's lines, with each imported file inserted at its first mention. */
export function resolveImports(root: string, files: ReadonlyMap<string, string>): Line[] {
  const result: Line[] = [];
  const inserted = new Set<string>();

  function insert(path: string, at: Location, chain: string[]): void {
    if (chain.includes(path)) fail(at, `import cycle: ${[...chain, path].join(' -> ')}`);
    if (inserted.has(path)) return;
    checkLimit(at, 'nested imports', chain.length);
    inserted.add(path);
    for (const line of unrollLoops(path, files.get(path) ?? fail(at, `the source of "${path}" is missing`))) {
      const imported = importOf(line);
      if (imported) insert(imported, line, [...chain, path]);
      else result.push(line);
    }
  }

  insert(root, startOf(root), []);
  return result;
}
