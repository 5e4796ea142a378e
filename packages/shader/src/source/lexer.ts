import { fail, type Location } from '../error.js';
import type { Line } from './lines.js';

export interface Token extends Location {
  readonly kind: 'word' | 'number' | 'symbol' | 'end';
  readonly text: string;
  /** Whether blanks or a comment come before it. */
  readonly spaced: boolean;
  /** A macro's name met inside that macro, which never expands again. */
  readonly frozen: boolean;
}

/** The tokens up to a line end that is neither escaped nor in a comment, and the number of the line that has it. */
export type LogicalLine = Token[] & { lastLine?: number };

const TOKEN =
  /([^\S\n]+|\/\/[^\n]*|\/\*.*?\*\/)|([A-Za-z_]\w*)|(0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*)|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|\/\*|[-+*/%<>=!&|^]=|./suy;

export function makeToken(kind: Token['kind'], text: string, at: Location, spaced = true, frozen = false): Token {
  return { kind, text, file: at.file, line: at.line, column: at.column, sourceLine: at.sourceLine, spaced, frozen };
}

/** Splits source into logical lines of tokens. Comments are dropped, and so are lines without a token. */
export function tokenize(lines: readonly Line[]): LogicalLine[] {
  const starts: number[] = [];
  let source = '';
  for (const { text } of lines) {
    starts.push(source.length);
    source += text.endsWith('\\') ? text.slice(0, -1) : `${text}\n`;
  }

  const result: LogicalLine[] = [];
  let tokens: LogicalLine = [];
  let spaced = true;
  for (let offset = 0, index = 0; offset < source.length; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(source) as RegExpExecArray;
    const text = match[0];
    while (starts[index + 1] <= offset) index++;
    const { file, line, sourceLine } = lines[index];
    tokens.lastLine = line;
    if (match[1] || text === '\n') {
      if (text === '\n' && tokens.length) tokens = [];
      spaced = true;
      continue;
    }
    const kind = match[2] ? 'word' : match[3] ? 'number' : 'symbol';
    const token = makeToken(kind, text, { file, line, column: offset - starts[index] + 1, sourceLine }, spaced);
    if (text === '/*') fail(token, 'this comment is never closed');
    if (tokens.push(token) === 1) result.push(tokens);
    spaced = false;
  }
  return result;
}

/** The value of a decimal, octal or hexadecimal literal, or undefined if the token is not one. */
export function integerOf(token: Token): number | undefined {
  const digits = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)u?$/i.exec(token.text)?.[1];
  if (!digits) return undefined;
  const value = /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  return value > 0xffffffff ? fail(token, `${token.text} does not fit in 32 bits`) : value;
}
