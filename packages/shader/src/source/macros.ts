import { fail } from '../error.js';
import { checkLimit } from '../limits.js';
import { makeToken, type Token, tokenize } from './lexer.js';

interface Macro {
  readonly name: Token;
  /** Absent for an object-like macro. */
  readonly parameters?: readonly string[];
  readonly body: readonly Token[];
}

/** Tokens still to read, the next one last. A macro among them marks the end of its own expansion. */
type Input = (Token | Macro)[];

const POSITION = /^__(LINE|FILE)__$/;

export class Macros {
  /** What `#line` has set in each file: the number that is added to `__LINE__`, and `__FILE__`. */
  readonly #numbering = new Map<string, number[]>();
  readonly #macros = new Map<string, Macro>();
  readonly #expanding = new Set<Macro>();
  #produced = 0;
  /** The last token read from the source itself. While a macro's body expands, that is the end of its call. */
  #reached!: Token;

  has(name: string): boolean {
    return this.#macros.has(name) || POSITION.test(name);
  }

  /** Takes what follows the name in a `#define`. */
  define(name: Token, rest: Token[]): void {
    let macro: Macro = { name, body: rest };
    if (rest[0]?.text === '(' && !rest[0].spaced) {
      const close = rest.findIndex((token) => token.text === ')');
      const list = spell(rest.slice(1, close));
      const parameters = list ? list.split(' , ') : [];
      if (close < 0 || new Set(parameters).size < parameters.length || parameters.some((p) => !/^(?!\d)\w+$/.test(p))) {
        fail(rest[0], `the parameters of macro '${name.text}' must be distinct names between brackets`);
      }
      macro = { name, parameters, body: rest.slice(close + 1) };
    }
    // A shader may override a library's macro, or one set from outside. Within one file it is a mistake.
    const old = this.#macros.get(name.text);
    if (old?.name.file === name.file && describe(old) !== describe(macro)) {
      fail(name, `macro '${name.text}' is already defined differently on line ${old.name.line}`);
    }
    this.#macros.set(name.text, macro);
  }

  /** Takes the numbers of a `#line` that ends on `lastLine`. */
  renumber(directive: Token, lastLine: number, [line, file = this.#numberingOf(directive)[1]]: number[]): void {
    this.#numbering.set(directive.file, [line - lastLine - 1, file]);
  }

  #numberingOf({ file }: Token): number[] {
    return this.#numbering.get(file) ?? [0, 0];
  }

  undefine(name: string): void {
    this.#macros.delete(name);
  }

  /** Expands `tokens` onto `output`. In the condition of an `#if`, `defined` is an operator. */
  expand(tokens: readonly Token[], output: Token[] = [], inCondition = false, depth = 0): Token[] {
    const input: Input = tokens.toReversed();
    for (let token = this.#take(input); token; token = this.#take(input)) {
      const macro = this.#macros.get(token.text);
      if (inCondition && token.text === 'defined') {
        output.push(this.#readDefined(token, input));
      } else if (POSITION.test(token.text)) {
        const [offset, file] = this.#numberingOf(this.#reached);
        output.push(makeToken('number', String(token.text === '__FILE__' ? file : this.#reached.line + offset), token));
      } else if (!macro || token.frozen || (macro.parameters && !this.#takeIf(input, '('))) {
        output.push(token);
      } else {
        checkLimit(token, 'levels of nesting', depth);
        const args = macro.parameters ? this.#readArguments(token, macro.parameters.length, input) : [];
        const end = this.#reached;
        const body = this.#substitute(macro, token, args, (arg) => this.expand(arg, [], inCondition, depth + 1));
        this.#reached = end;
        this.#expanding.add(macro);
        input.push(macro);
        while (body.length) input.push(body.pop() as Token);
      }
    }
    return output;
  }

  #take(input: Input): Token | undefined {
    for (let item = input.pop(); item; item = input.pop()) {
      if ('body' in item) {
        this.#expanding.delete(item);
      } else if (!this.#expanding.size) {
        this.#reached = item;
        return item;
      } else {
        const recursive = this.#expanding.has(this.#macros.get(item.text) as Macro);
        return recursive ? makeToken(item.kind, item.text, item, item.spaced, true) : item;
      }
    }
    return undefined;
  }

  #takeIf(input: Input, text: string): boolean {
    const token = this.#take(input);
    if (token && token.text !== text) input.push(token);
    return token?.text === text;
  }

  #readDefined(operator: Token, input: Input): Token {
    const bracketed = this.#takeIf(input, '(');
    const name = this.#take(input);
    if (name?.kind !== 'word' || (bracketed && !this.#takeIf(input, ')'))) fail(operator, 'expected defined(NAME)');
    return makeToken('number', this.has(name.text) ? '1' : '0', operator);
  }

  #readArguments(name: Token, count: number, input: Input): Token[][] {
    const args: Token[][] = [[]];
    for (let open = 1; ; ) {
      const token = this.#take(input) ?? fail(name, `the arguments of macro '${name.text}' are never closed`);
      this.#spend(name, 1);
      if (token.text === '(') open++;
      else if (token.text === ')' && --open === 0) break;
      if (token.text === ',' && open === 1) args.push([]);
      else args[args.length - 1].push(token);
    }
    const given = args.length === 1 && !args[0].length && !count ? 0 : args.length;
    if (given !== count) fail(name, `macro '${name.text}' takes ${count} arguments, not ${given}`);
    return args;
  }

  /** The macro's own tokens take the position of its use; arguments keep theirs. */
  #substitute(macro: Macro, use: Token, args: Token[][], expand: (arg: Token[]) => Token[]): Token[] {
    const result: Token[] = [];
    const expanded: Token[][] = [];
    let operandStart = 0;
    for (const [index, token] of macro.body.entries()) {
      if (token.text === '##') continue;
      const pasted = macro.body[index - 1]?.text === '##';
      const parameter = macro.parameters?.indexOf(token.text) ?? -1;
      let tokens = args[parameter] ?? [makeToken(token.kind, token.text, use)];
      if (parameter >= 0 && !pasted && macro.body[index + 1]?.text !== '##') {
        expanded[parameter] ??= expand(tokens);
        tokens = expanded[parameter];
      }
      if (!pasted) operandStart = result.length;
      else if (tokens.length && result.length > operandStart) {
        tokens = [paste(result.pop() as Token, tokens[0], use), ...tokens.slice(1)];
        this.#spend(use, tokens[0].text.length);
      }
      this.#spend(use, tokens.length);
      for (const produced of tokens) result.push(produced);
    }
    return result;
  }

  #spend(at: Token, tokens: number): void {
    this.#produced += tokens;
    checkLimit(at, 'tokens produced by macros', this.#produced);
  }
}

function paste(left: Token, right: Token, at: Token): Token {
  const text = left.text + right.text;
  const [tokens] = tokenize([{ ...at, text }]);
  return tokens?.length === 1 ? makeToken(tokens[0].kind, text, at) : fail(at, `## makes '${text}', not one token`);
}

function describe(macro: Macro): string {
  return `${macro.parameters} ${spell(macro.body)}`;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token) => token.text).join(' ');
}
