import { fail } from '../error.js';
import { applyOperator, applyUnary, PRECEDENCE } from '../tree/arithmetic.js';
import { integerOf, type Token } from './lexer.js';
import { TokenReader } from './token-reader.js';

/** Evaluates the integer expressions of an `#if` or a `#line`, after macro expansion. */
export class ConditionReader extends TokenReader {
  /** Reads one expression, or two if `pair` allows it. */
  evaluate(directive: Token, tokens: Token[], pair = false): number[] {
    this.start(tokens, directive);
    const values = [this.#binary(1, true)];
    if (pair && !this.sees('')) values.push(this.#binary(1, true));
    this.expect('');
    return values;
  }

  /** `live` is false where a short circuit skips the operand, which may then divide by zero. */
  #binary(lowest: number, live: boolean): number {
    let left = this.nested(() => this.#unary(live));
    for (;;) {
      const operator = this.peek();
      const precedence = PRECEDENCE.get(operator.text) ?? 0;
      if (precedence < lowest) return left;
      this.next();
      const right = this.#binary(precedence + 1, live && operator.text !== (left ? '||' : '&&'));
      if (live && !right && '/%'.includes(operator.text)) fail(operator, 'division by zero');
      left = applyOperator(operator.text, left, right, 'int');
    }
  }

  #unary(live: boolean): number {
    const token = this.peek();
    if (/^[-+~!]$/.test(token.text)) {
      this.next();
      return applyUnary(
        token.text,
        this.nested(() => this.#unary(live)),
        'int',
      );
    }
    if (this.accept('(')) {
      const value = this.#binary(1, live);
      this.expect(')');
      return value;
    }
    const value = integerOf(token) ?? this.expected('an integer');
    this.next();
    return value | 0;
  }
}
