import { fail } from '../error.js';
import { type Token, tokenize } from '../source/lexer.js';
import { importOf, type Line, unrollLoops } from '../source/lines.js';
import { findBracketFault } from './brackets.js';

export interface Word extends Pick<Token, 'kind' | 'text' | 'line' | 'spaced'> {
  /** In `Outline.text`. */
  readonly offset: number;
  /** Whether it is part of a preprocessor line. */
  readonly inDirective: boolean;
}

export interface ParameterSyntax {
  readonly qualifiers: readonly string[];
  readonly type: string;
  readonly name: string | undefined;
  /** What stands between its brackets, if it is an array. */
  readonly size: string | undefined;
  /** A word after its name, where there should be none. */
  readonly stray: string | undefined;
  /** Counted as a token's is. */
  readonly line: number;
}

interface ItemBase {
  /** All of its tokens, those of the directives inside it included. */
  readonly tokens: readonly Word[];
}

export interface FunctionItem extends ItemBase {
  readonly kind: 'function';
  readonly name: string;
  readonly returns: string;
  readonly parameters: readonly ParameterSyntax[];
  readonly hasBody: boolean;
}

export interface DeclarationItem extends ItemBase {
  readonly kind: 'declaration';
  /** The names that it gives to private variables and structs. Uniforms and stage variables have none. */
  readonly variables: readonly string[];
  readonly struct: string | undefined;
}

export interface DirectiveItem extends ItemBase {
  readonly kind: 'directive';
  readonly keyword: string;
  readonly imported: string | undefined;
}

export type Item = FunctionItem | DeclarationItem | DirectiveItem;

/**
 * A file's top-level syntax. It is read before the preprocessor runs, and so holds for every variant. Types are checked
 * later, when a variant is compiled.
 */
export interface Outline {
  readonly file: string;
  /** @internal The lines joined. The `line` of a token counts these, which differ from the file's after a `#for`. */
  readonly text: string;
  /** @internal */
  readonly lines: readonly Line[];
  /** @internal */
  readonly items: readonly Item[];
}

const SHARED = /^(uniform|buffer|attribute|varying|in|out|precision|invariant)$/;
const QUALIFIER = /^(const|in|out|inout|lowp|mediump|highp)$/;

/** Splits GLSL source into its top-level items, without preprocessing it. `file` is its name in errors. */
export function outline(file: string, source: string): Outline {
  const lines = unrollLoops(file, source);
  const starts: number[] = [];
  let text = '';
  for (const line of lines) {
    starts.push(text.length);
    text += `${line.text}\n`;
  }

  const items: Item[] = [];
  /** The depth at each open `#if`. Branches may each open a bracket that is closed once, after them. */
  const branches: number[] = [];
  let tokens: Word[] = [];
  let depth = 0;
  const logicalLines = tokenize(
    lines.map(({ text, column, sourceLine }, index) => ({ file, line: index + 1, column, sourceLine, text })),
  );
  const refuseBrackets = (line: number, reason: string): never => {
    const fault = findBracketFault(logicalLines) ?? { line, reason };
    return fail(lines[fault.line - 1], fault.reason);
  };
  for (const logical of logicalLines) {
    const inDirective = logical[0].text === '#';
    const words = logical.map(({ kind, text, line, column, spaced }) => ({
      kind,
      text,
      line,
      spaced,
      inDirective,
      offset: starts[line - 1] + column - 1,
    }));
    if (inDirective) {
      const keyword = words[1]?.text ?? '';
      if (keyword.startsWith('if')) branches.push(depth);
      else if (keyword.startsWith('el')) depth = branches.at(-1) ?? depth;
      else if (keyword === 'endif') branches.pop();
      if (tokens.length > 0) for (const word of words) tokens.push(word);
      else items.push({ kind: 'directive', tokens: words, keyword, imported: importOf(lines[words[0].line - 1]) });
      continue;
    }
    for (const word of words) {
      tokens.push(word);
      depth += nesting(word);
      if (depth < 0) refuseBrackets(word.line, `this '${word.text}' closes nothing`);
      if (depth > 0 || (word.text !== ';' && word.text !== '}')) continue;
      const item = functionOf(tokens) ?? (word.text === ';' ? declarationOf(tokens) : undefined);
      if (!item) continue;
      items.push(item);
      tokens = [];
    }
  }
  if (depth > 0) refuseBrackets(tokens[0].line, 'a bracket in this declaration is never closed');
  if (tokens.length > 0) items.push(declarationOf(tokens));
  return { file, text, lines, items };
}

export function nesting({ text }: Word): number {
  if (text === '(' || text === '[' || text === '{') return 1;
  return text === ')' || text === ']' || text === '}' ? -1 : 0;
}

/** Splits at the commas that no bracket encloses. */
function splitList(tokens: readonly Word[]): Word[][] {
  const parts: Word[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token);
    if (depth === 0 && token.text === ',') parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.filter((part) => part.length > 0);
}

function outsideBrackets(tokens: readonly Word[]): Word[] {
  let depth = 0;
  return tokens.filter((token) => {
    depth += nesting(token);
    return depth === 0 && nesting(token) === 0;
  });
}

function functionOf(tokens: readonly Word[]): FunctionItem | undefined {
  const code = tokens.filter((token) => !token.inDirective);
  const open = code.findIndex(({ text }) => text === '(' || text === '=' || text === '{');
  if (open < 2 || code[open].text !== '(' || code[open - 1].text === 'layout') return undefined;
  let close = open;
  for (let depth = 1; depth > 0 && close + 1 < code.length; ) depth += nesting(code[++close]);
  const parameters = splitList(code.slice(open + 1, close)).map(parameterOf);
  const returns = code.slice(0, open - 1).filter(({ text }) => !QUALIFIER.test(text));
  return {
    kind: 'function',
    tokens,
    name: code[open - 1].text,
    returns: returns.map(({ text }) => text).join(''),
    parameters: parameters.filter(({ type }) => type !== 'void'),
    hasBody: code[code.length - 1].text === '}',
  };
}

function parameterOf(tokens: readonly Word[]): ParameterSyntax {
  const words = outsideBrackets(tokens).map(({ text }) => text);
  const [type, name, stray] = words.filter((word) => !QUALIFIER.test(word));
  const size = /\[(.*)\]/.exec(tokens.map(({ text }) => text).join(''))?.[1];
  return { qualifiers: words.filter((word) => QUALIFIER.test(word)), type, name, size, stray, line: tokens[0].line };
}

function declarationOf(tokens: readonly Word[]): DeclarationItem {
  const code = tokens.filter((token) => !token.inDirective);
  const [first = [], ...others] = splitList(code).map((part) => {
    const words = outsideBrackets(part);
    const end = words.findIndex(({ text }) => text === '=' || text === ';');
    return (end < 0 ? words : words.slice(0, end)).map(({ text }) => text);
  });
  if (first.some((word) => SHARED.test(word))) return { kind: 'declaration', tokens, variables: [], struct: undefined };
  const [type, ...names] = first.filter((word) => !QUALIFIER.test(word));
  const named = type === 'struct' && code[code.findIndex(({ text }) => text === 'struct') + 1]?.text !== '{';
  const struct = named ? names.shift() : undefined;
  return { kind: 'declaration', tokens, variables: [...names, ...others.flat()], struct };
}
