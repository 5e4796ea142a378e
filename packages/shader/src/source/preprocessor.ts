import { fail } from '../error.js';
import type { ShaderStage } from '../program.js';
import { ConditionReader } from './condition.js';
import { makeToken, type Token, tokenize } from './lexer.js';
import { type Line, splitLines } from './lines.js';
import { Macros, spell } from './macros.js';

interface Conditional {
  readonly at: Token;
  active: boolean;
  /** No later branch can be taken. */
  settled: boolean;
  hasElse: boolean;
}

const PREDEFINED = {
  __VERSION__: '300',
  GL_ES: '1',
  GL_FRAGMENT_PRECISION_HIGH: '1',
  // Older shaders test for these extensions, whose functions are built in.
  GL_EXT_texture_array: '1',
  GL_ARB_shader_texture_lod: '1',
  GL_EXT_shader_texture_lod: '1',
  GL_OES_standard_derivatives: '1',
};

/** Macros persist from one `run` to the next. */
export class Preprocessor {
  /** Whether `#pragma STDGL invariant(all)` was met. */
  invariant = false;
  /** The names after `#pragma reversed_depth`. */
  readonly reversedDepth: string[] = [];
  readonly #macros = new Macros();
  readonly #conditionals: Conditional[] = [];
  #output: Token[] = [];
  /** Text since the last change of macros. It expands together, for a macro's arguments may span lines. */
  #pending: Token[] = [];
  #struct?: { readonly name: Token; readonly start: number };

  constructor(stage: ShaderStage | 'compute', defines: Readonly<Record<string, string>> = {}) {
    const all = { ...PREDEFINED, [`${stage.toUpperCase()}_SHADER`]: '1', ...defines };
    const lines = Object.entries(all).map(([name, value]) => `#define ${name} ${value}`.replace(/[\r\n]/g, ' '));
    this.run(splitLines('<defines>', lines.join('\n')));
  }

  run(lines: readonly Line[]): Token[] {
    this.#output = [];
    for (const tokens of tokenize(lines)) {
      if (tokens[0].text !== '#') {
        if (this.#active) for (const token of tokens) this.#pending.push(token);
      } else if (tokens[1] && !this.#conditional(tokens[1], tokens.slice(2)) && this.#active) {
        this.#flush();
        this.#directive(tokens[1], tokens.slice(2), tokens.lastLine as number);
      }
    }
    const unclosed = this.#conditionals[0]?.at;
    if (unclosed) fail(unclosed, `#${unclosed.text} without #endif`);
    if (this.#struct) fail(this.#struct.name, '#struct without #endstruct');
    this.#flush();
    return this.#output;
  }

  get #active(): boolean {
    return this.#conditionals.at(-1)?.active ?? true;
  }

  #flush(): void {
    this.#macros.expand(this.#pending.splice(0), this.#output);
  }

  /** Returns whether the directive was one of the `#if` family. */
  #conditional(directive: Token, rest: Token[]): boolean {
    const { text } = directive;
    if (/^if(n?def)?$/.test(text)) {
      this.#conditionals.push({ at: directive, active: false, settled: !this.#active, hasElse: false });
    } else if (!/^(elif|else|endif)$/.test(text)) {
      return false;
    }
    const current = this.#conditionals.at(-1) ?? fail(directive, `#${text} without #if`);
    if (text === 'endif') {
      this.#conditionals.pop();
    } else {
      if (current.hasElse) fail(directive, `#${text} after #else`);
      current.hasElse = text === 'else';
      current.active = !current.settled && (current.hasElse || this.#test(directive, rest));
      current.settled ||= current.active;
    }
    return true;
  }

  #test(directive: Token, rest: Token[]): boolean {
    if (directive.text.endsWith('def')) {
      return this.#macros.has(nameAfter(directive, rest).text) === (directive.text === 'ifdef');
    }
    // As in desktop GLSL, a name that is not a macro counts as 0.
    const tokens = this.#macros
      .expand(rest, [], true)
      .map((token) => (token.kind === 'word' ? makeToken('number', '0', token) : token));
    return new ConditionReader().evaluate(directive, tokens)[0] !== 0;
  }

  #directive(directive: Token, rest: Token[], lastLine: number): void {
    switch (directive.text) {
      case 'define':
        this.#macros.define(nameAfter(directive, rest), rest.slice(1));
        break;
      case 'undef':
        this.#macros.undefine(nameAfter(directive, rest).text);
        break;
      case 'line':
        this.#macros.renumber(
          directive,
          lastLine,
          new ConditionReader().evaluate(directive, this.#macros.expand(rest), true),
        );
        break;
      case 'pragma':
        this.invariant ||= spell(rest) === 'STDGL invariant ( all )';
        if (rest[0]?.text === 'reversed_depth') this.reversedDepth.push(...rest.slice(1).map(({ text }) => text));
        break;
      case 'struct':
        this.#openStruct(nameAfter(directive, rest), rest.slice(1));
        break;
      case 'endstruct':
        this.#closeStruct(directive);
        break;
      case 'version':
      case 'extension':
        break;
      case 'error':
        fail(directive, `#error${rest.map((token) => (token.spaced ? ' ' : '') + token.text).join('')}`);
        break;
      default:
        fail(
          directive,
          directive.text === 'import' ? 'expected #import "path"' : `unknown directive #${directive.text}`,
        );
    }
  }

  /** `#struct A extends B, C` opens a struct whose first members are those of its parents. */
  #openStruct(name: Token, rest: Token[]): void {
    if (this.#struct) fail(name, '#struct inside #struct');
    if (!/^(extends \w+( , \w+)*)?$/.test(spell(rest))) fail(rest[0], 'expected #struct Name extends Parent, Other');
    const start = this.#output.push(makeToken('word', 'struct', name), name, makeToken('symbol', '{', name));
    this.#struct = { name, start };
    for (const parent of rest.filter((_, index) => index % 2)) {
      const members = membersMacro(parent);
      if (!this.#macros.has(members.text)) fail(parent, `'${parent.text}' is not a #struct`);
      this.#pending.push(members);
    }
  }

  #closeStruct(directive: Token): void {
    const { name, start } = this.#struct ?? fail(directive, '#endstruct without #struct');
    this.#macros.define(membersMacro(name), this.#output.slice(start));
    this.#output.push(makeToken('symbol', '}', directive), makeToken('symbol', ';', directive));
    this.#struct = undefined;
  }
}

function membersMacro(struct: Token): Token {
  return makeToken('word', `STRUCT_${struct.text}`, struct);
}

function nameAfter(directive: Token, [name]: Token[]): Token {
  return name?.kind === 'word' ? name : fail(name ?? directive, `expected a name after #${directive.text}`);
}
