import { checkIsValue, index, lengthOf, member } from '../check/access.js';
import { call } from '../check/calls.js';
import { construct } from '../check/conversions.js';
import {
  assign,
  binary,
  conditional,
  constantInteger,
  increment,
  markWritten,
  sequence,
  unary,
} from '../check/operators.js';
import { fail } from '../error.js';
import { checkLimit } from '../limits.js';
import type { ShaderStage } from '../program.js';
import { integerOf, type Token } from '../source/lexer.js';
import { TokenReader } from '../source/token-reader.js';
import { PRECEDENCE } from '../tree/arithmetic.js';
import { constant, type Expression, integer, node, type Routine, read } from '../tree/nodes.js';
import { arrayOf, BOOL, FLOAT, PREDECLARED_TYPES, type Type, UINT, VOID } from '../tree/types.js';
import type { Scope } from './scope.js';

/** Words that newer versions of GLSL took, such as `sample` or `flat`, stay free to be names. */
const KEYWORDS = new Set(
  `attribute varying uniform const in out inout struct precision invariant
   if else for while do switch case default break continue return discard true false`.split(/\s+/),
);
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const FLOAT_LITERAL = /^(\d+\.\d*|\.\d+|\d+(?=[ef]))(e[-+]?\d+)?f?$/i;

/** GLSL declares before use, so each rule resolves names and has its node type-checked as soon as it is parsed. */
export class ExpressionParser extends TokenReader {
  /** Added to the mipmap level that `texture` chooses. */
  textureBias = 0;
  protected readonly routines = new Map<string, Routine[]>();
  /** The function being parsed. */
  protected routine?: Routine;
  /** Members, so that the parser of kernels can add to them. */
  protected index = index;
  protected construct = construct;

  constructor(
    protected readonly stage: ShaderStage,
    protected scope: Scope,
  ) {
    super();
  }

  protected expression(): Expression {
    let value = this.assignment();
    for (let at = this.peek(); this.accept(','); at = this.peek()) {
      value = this.#limited(sequence(at, value, this.assignment()));
    }
    return value;
  }

  protected assignment(): Expression {
    return this.nested(() => {
      const left = this.#binary(1);
      const at = this.peek();
      if (this.accept('?')) {
        const first = this.expression();
        this.expect(':');
        return conditional(at, left, first, this.assignment());
      }
      if (!ASSIGNMENT.test(at.text)) return left;
      this.next();
      markWritten(at, left, this.routine);
      return assign(at, at.text.slice(0, -1), left, this.assignment());
    });
  }

  protected integerConstant(role: string): number {
    return constantInteger(this.peek(), this.assignment(), role);
  }

  protected isName(token: Token): boolean {
    return token.kind === 'word' && !KEYWORDS.has(token.text) && !PREDECLARED_TYPES.has(token.text);
  }

  protected name(): Token {
    return this.isName(this.peek()) ? this.next() : this.expected('a name');
  }

  protected typeOf({ text }: Token): Type | undefined {
    const meaning = this.scope.find(text);
    return meaning && 'struct' in meaning ? meaning.struct : PREDECLARED_TYPES.get(text);
  }

  /** Applies `[size]` or `[]` to a type, if that comes next. */
  protected arraySuffix(element: Type): Type {
    const at = this.peek();
    if (!this.accept('[')) return element;
    if (element.kind === 'array') fail(at, 'arrays of arrays are not allowed');
    if (element === VOID) fail(at, 'arrays of void are not allowed');
    if (this.accept(']')) return this.arraySuffix(arrayOf(element, 0));
    const length = this.integerConstant('an array size');
    if (length < 1) fail(at, 'an array size must be positive');
    checkLimit(at, 'components in a type', length * (element.components + element.samplers));
    this.expect(']');
    return this.arraySuffix(arrayOf(element, length));
  }

  /** A bracketed list, whose opening bracket has been read. */
  protected list<Item>(item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.sees('void') && this.sees(')', 1)) this.next();
    if (!this.sees(')')) {
      do items.push(item());
      while (this.accept(','));
    }
    this.expect(')');
    return items;
  }

  #limited(value: Expression): Expression {
    checkLimit(this.peek(), 'operators in a chain', value.depth - 1);
    return value;
  }

  #binary(lowest: number): Expression {
    let left = this.#unary();
    for (;;) {
      const at = this.peek();
      const precedence = PRECEDENCE.get(at.text) ?? 0;
      if (precedence < lowest) return left;
      this.next();
      left = this.#limited(binary(at, at.text, left, this.#binary(precedence + 1)));
    }
  }

  #unary(): Expression {
    const at = this.peek();
    if (at.kind !== 'symbol' || !/^(\+\+?|--?|[~!])$/.test(at.text)) return this.#postfix();
    this.next();
    const operand = this.nested(() => this.#unary());
    return at.text[1] ? this.#increment(at, operand, false) : unary(at, at.text, operand);
  }

  #increment(at: Token, target: Expression, postfix: boolean): Expression {
    markWritten(at, target, this.routine);
    return increment(at, at.text, target, postfix);
  }

  #postfix(): Expression {
    const start = this.peek();
    for (let value = this.#primary(); ; ) {
      const at = this.peek();
      if (this.accept('[')) {
        value = this.index(at, value, this.expression());
        this.expect(']');
      } else if (this.accept('.')) {
        const name = this.name();
        if (name.text === 'length' && this.accept('(')) {
          this.expect(')');
          value = lengthOf(name, value);
        } else {
          value = member(name, value, name.text);
        }
      } else if (this.accept('++') || this.accept('--')) {
        value = this.#increment(at, value, true);
      } else {
        checkIsValue(start, value);
        return value;
      }
      this.#limited(value);
    }
  }

  #primary(): Expression {
    const token = this.peek();
    if (token.kind === 'number') return literal(this.next());
    if (this.accept('true') || this.accept('false')) return constant(BOOL, [Number(token.text === 'true')]);
    if (this.accept('(')) {
      const value = this.expression();
      this.expect(')');
      return value;
    }
    const named = this.typeOf(token);
    if (!named && !this.isName(token)) this.expected('an expression');
    this.next();
    if (named) {
      const type = this.arraySuffix(named);
      this.expect('(');
      return this.construct(token, type, this.#arguments());
    }
    return this.accept('(') ? this.call(token, this.#arguments()) : this.lookUp(token);
  }

  protected call(name: Token, args: Expression[], declared = this.routines.get(name.text) ?? []): Expression {
    return call(name, args, { stage: this.stage, declared, caller: this.routine, textureBias: this.textureBias });
  }

  #arguments(): Expression[] {
    return this.list(() => this.assignment());
  }

  protected lookUp(name: Token): Expression {
    const meaning = this.scope.find(name.text);
    if (!meaning || 'struct' in meaning) return fail(name, `'${name.text}' is not declared`);
    if ('member' in meaning) return meaning.member;
    const { variable } = meaning;
    if (variable.storage !== 'const') return read(variable);
    const values = variable.values as number[];
    // WGSL has no constant infinity or NaN, so such a value cannot be emitted under its name.
    return node(
      { kind: 'constant', values, variable: values.every(Number.isFinite) ? variable : undefined },
      variable.type,
    );
  }
}

function literal(token: Token): Expression {
  if (FLOAT_LITERAL.test(token.text)) return constant(FLOAT, [Math.fround(Number.parseFloat(token.text))]);
  const value = integerOf(token) ?? fail(token, `'${token.text}' is not a number`);
  return /u$/i.test(token.text) ? constant(UINT, [value]) : integer(value | 0);
}
