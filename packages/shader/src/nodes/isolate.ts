import { builtinOverloads } from '../check/builtin-functions.js';

import { type FunctionItem, type Item, nesting, type Outline, type Word } from './outline.js';

/** A line of generated GLSL, with its place in the original source. */
export interface PlacedLine {
  readonly text: string;
  /** Where it was written. */
  readonly from: { readonly file: string; readonly line: number; readonly sourceLine: string };
}

/** How `isolate` renames a file's names, and which functions it keeps. */
export interface IsolateOptions {
  /** Returns a new name, unique in the shader, for one of the file's names. */
  claim(name: string): string;
  /** Variables that the file uses without declaring them, and what they are to be called. */
  readonly variables?: ReadonlyMap<string, string>;
  /** Names that stand for a preprocessor condition in `#ifdef` and `defined`. */
  readonly conditions?: ReadonlyMap<string, string>;
  /** The functions of the libraries that it imports. A function that overloads one keeps its name. */
  readonly imported?: ReadonlySet<string>;
  /** Keeps only the functions that these items, or these expressions, can reach. */
  readonly only?: { readonly items: readonly number[]; readonly expressions: readonly string[] };
}

/** A file as `isolate` has rewritten it. */
export interface Isolation {
  /** Imports, and the macros that set them up. These belong at the top of the shader, outside any condition. */
  readonly head: readonly PlacedLine[];
  readonly body: readonly PlacedLine[];
  /** What each function is now called. */
  readonly functions: ReadonlyMap<string, string>;
  /** Makes an expression that was written for this file fit the new names. */
  rename(expression: string): string;
}

const TEXTURE_FUNCTION = /^(texture(2D|3D|Cube|2DArray|Size)?(Proj)?(Lod|Grad)?(Offset)?|texelFetch(Offset)?)$/;

/** Rewrites a file so that none of its functions, globals, structs and macros can collide with another's. */
export function isolate(source: Outline, options: IsolateOptions): Isolation {
  const items = options.only ? reachable(source.items, options.only) : source.items;
  const head = headOf(items);
  const body = items.filter((item) => !head.includes(item));
  const names = new Renamer(body, options);
  return {
    head: head.flatMap((item) => place(source, item, slice(source, item.tokens))),
    body: [
      ...forwardBuiltins(source, body, names.functions),
      ...body
        .filter((item) => item.kind !== 'directive' || item.tokens[2]?.text !== 'ShaderNode')
        .flatMap((item) => place(source, item, names.rewrite(source, item))),
    ],
    functions: names.functions,
    rename: (expression: string): string =>
      // A field is matched with its dot, and so is not found.
      expression.replace(/\.?\w+(?=\s*(\()?)/g, (word, call) => names.find(word, !!call) ?? word),
  };
}

class Renamer {
  readonly functions = new Map<string, string>();
  readonly #variables: Map<string, string>;
  /** Structs and macros, which are renamed whether or not a bracket follows. */
  readonly #others = new Map<string, string>();
  readonly #conditions: ReadonlyMap<string, string> | undefined;

  constructor(items: readonly Item[], { claim, variables, conditions, imported }: IsolateOptions) {
    this.#variables = new Map(variables);
    this.#conditions = conditions;
    const add = (names: Map<string, string>, name: string): unknown => names.has(name) || names.set(name, claim(name));
    // A macro that is tested before it is defined is a setting, which the material may have made.
    const settings = new Set<string>();
    for (const item of items) {
      if (item.kind === 'function') {
        if (!imported?.has(item.name) && !TEXTURE_FUNCTION.test(item.name)) add(this.functions, item.name);
      } else if (item.kind === 'declaration') {
        for (const name of item.variables) add(this.#variables, name);
        if (item.struct) add(this.#others, item.struct);
      }
      item.tokens.forEach((token, index, tokens) => {
        if (!token.inDirective || token.kind !== 'word') return;
        if (isTested(tokens, index)) settings.add(token.text);
        const defined = tokens[index - 1].text === 'define' && tokens[index - 2].text === '#';
        if (defined && !settings.has(token.text)) add(this.#others, token.text);
      });
    }
  }

  find(name: string, called: boolean): string | undefined {
    return this.#others.get(name) ?? (called ? this.functions : this.#variables).get(name);
  }

  rewrite(source: Outline, item: Item): string {
    const { tokens } = item;
    const parameters = item.kind === 'function' ? item.parameters.map(({ name }) => name) : [];
    const fields = fieldsIn(tokens);
    let text = '';
    let done = tokens[0].offset;
    const replace = (first: Word, last: Word, replacement: string): void => {
      text += source.text.slice(done, first.offset) + replacement;
      done = last.offset + last.text.length;
    };
    tokens.forEach((token, index) => {
      const before = tokens[index - 1];
      if (token.kind !== 'word' || before?.text === '.' || before?.text === '#' || fields.has(token)) return;
      const condition = token.inDirective && isTested(tokens, index) && this.#conditions?.get(token.text);
      if (condition) {
        if (before.text === '(') replace(tokens[index - 2], tokens[index + 1] ?? token, `(${condition})`);
        else replace(before, token, `${{ ifdef: 'if ', ifndef: 'if !' }[before.text] ?? ''}(${condition})`);
        return;
      }
      const called = tokens[index + 1]?.text === '(';
      if (!called && parameters.includes(token.text) && !this.#others.has(token.text)) return;
      // A macro may name a function without calling it.
      const name = this.find(token.text, called) ?? (token.inDirective ? this.find(token.text, true) : undefined);
      if (name) replace(token, token, name);
    });
    const last = tokens[tokens.length - 1];
    return text + source.text.slice(done, last.offset + last.text.length);
  }
}

function isTested(tokens: readonly Word[], index: number): boolean {
  const before = tokens[index - 1].text;
  return /^(ifn?def|defined)$/.test(before) || (before === '(' && tokens[index - 2].text === 'defined');
}

/** The names of members, where a struct or a block declares them. */
function fieldsIn(tokens: readonly Word[]): Set<Word> {
  const fields = new Set<Word>();
  let depth = 0;
  tokens.forEach((token, index) => {
    if (depth > 0) {
      if (depth === 1 && /^[;,[]$/.test(tokens[index + 1]?.text) && !/^[;{]$/.test(tokens[index - 1].text)) {
        fields.add(token);
      }
      depth += nesting(token);
    } else if (token.text === '{') {
      const opening = [tokens[index - 1]?.text, tokens[index - 2]?.text];
      if (opening.some((word) => word === 'struct' || word === 'uniform' || word === 'buffer')) depth = 1;
    }
  });
  return fields;
}

function headOf(items: readonly Item[]): Item[] {
  const lastImport = items.findLastIndex((item) => item.kind === 'directive' && item.imported);
  let depth = 0;
  return items.slice(0, lastImport + 1).filter((item) => {
    if (item.kind !== 'directive') return false;
    depth += conditionalNesting(item.keyword);
    return item.imported !== undefined || (item.keyword === 'define' && depth === 0);
  });
}

function conditionalNesting(keyword: string): number {
  return keyword.startsWith('if') ? 1 : keyword === 'endif' ? -1 : 0;
}

function reachable(items: readonly Item[], only: NonNullable<IsolateOptions['only']>): Item[] {
  const isWhole = ({ tokens }: Item): boolean =>
    tokens.reduce((sum, { text }, i) => sum + (tokens[i - 1]?.text === '#' ? conditionalNesting(text) : 0), 0) === 0;
  const kept = new Set(items.filter((item, i) => item.kind !== 'function' || only.items.includes(i) || !isWhole(item)));
  const functions = new Map<string, Item[]>();
  for (const item of items) {
    if (item.kind === 'function') functions.set(item.name, [...(functions.get(item.name) ?? []), item]);
  }
  const reach = (name: string): void => {
    for (const item of functions.get(name) ?? []) kept.add(item);
  };
  for (const word of only.expressions.join(' ').match(/\w+/g) ?? []) reach(word);
  // A set's iterator also visits what is added meanwhile.
  for (const item of kept) {
    if (item.kind === 'directive' && item.keyword === 'pragma') continue;
    const start = item.kind === 'function' ? item.tokens.findIndex(({ text }) => text === '(') : 0;
    for (const { text } of item.tokens.slice(start)) reach(text);
  }
  return items.filter((item) => kept.has(item));
}

/** A file that overloads a built-in function reaches the other overloads under the new name too. */
function forwardBuiltins(source: Outline, items: readonly Item[], names: ReadonlyMap<string, string>): PlacedLine[] {
  return [...names].flatMap(([name, renamed]) => {
    const overloads = builtinOverloads(name);
    if (overloads.length === 0) return [];
    const own = items.filter((item): item is FunctionItem => item.kind === 'function' && item.name === name);
    const declared = own.map(({ parameters }) => parameters.map(({ type }) => type).join());
    return overloads
      .filter(({ parameters }) => !declared.includes(parameters.map(({ type }) => type.name).join()))
      .flatMap(({ returns, parameters }) => {
        const list = parameters.map((p, i) => `${p.storage === 'reference' ? 'out ' : ''}${p.type.name} p${i}`);
        const call = `${name}(${parameters.map((_, i) => `p${i}`).join(', ')})`;
        return place(source, own[0], `${returns.name} ${renamed}(${list.join(', ')}) { return ${call}; }`);
      });
  });
}

function slice({ text }: Outline, tokens: readonly Word[]): string {
  const last = tokens[tokens.length - 1];
  return text.slice(tokens[0].offset, last.offset + last.text.length);
}

function place({ lines }: Outline, { tokens }: Item, text: string): PlacedLine[] {
  return text.split('\n').map((line, index) => ({ text: line, from: lines[tokens[0].line - 1 + index] }));
}
