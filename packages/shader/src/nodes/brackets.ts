import type { Token } from '../source/lexer.js';

type Mark = Pick<Token, 'text' | 'line' | 'column'>;

export interface BracketFault {
  readonly line: number;
  readonly reason: string;
}

interface OpenBracket {
  readonly closer: string;
  readonly line: number;
  /** The column at which its statement starts. */
  readonly indent: number;
  readonly isLoopHead: boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/**
 * Finds where the brackets of a file went wrong, once it is known that they do not add up. The count only fails at the
 * end, so this looks for the first thing that cannot stand in the open bracket, and for braces, at the indentation.
 */
export function findBracketFault(lines: readonly (readonly Mark[])[]): BracketFault | undefined {
  const branches: OpenBracket[][] = [];
  let open: OpenBracket[] = [];
  let previous: Mark | undefined;
  let indent = 1;
  let misaligned: BracketFault | undefined;
  for (const tokens of lines) {
    if (tokens[0].text === '#') {
      const keyword = tokens[1]?.text ?? '';
      if (keyword.startsWith('if')) branches.push([...open]);
      else if (keyword.startsWith('el')) open = [...(branches.at(-1) ?? open)];
      else if (keyword === 'endif') branches.pop();
      continue;
    }
    if ((open.at(-1)?.closer ?? '}') === '}') indent = tokens[0].column;
    for (const token of tokens) {
      const { text, line } = token;
      const inner = open.at(-1);
      const closes = /^[)\]}]$/.test(text);
      const ends = closes ? text !== inner?.closer : text === '{' || (text === ';' && !inner?.isLoopHead);
      if (inner && inner.closer !== '}' && ends) {
        return { line: previous?.line ?? line, reason: `a '${inner.closer}' is missing before '${text}'` };
      }
      if (closes && ends) return (text === '}' && misaligned) || { line, reason: `this '${text}' closes nothing` };
      if (inner && text === '}' && token === tokens[0] && indent !== inner.indent) {
        misaligned ??=
          indent < inner.indent
            ? { line: inner.line, reason: "this '{' is never closed" }
            : { line, reason: "this '}' closes nothing" };
      }
      if (closes) open.pop();
      else if (Object.hasOwn(CLOSERS, text)) {
        open.push({ closer: CLOSERS[text], line, indent, isLoopHead: previous?.text === 'for' });
      }
      previous = token;
    }
  }
  return misaligned;
}
