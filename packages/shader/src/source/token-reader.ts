import { fail, type Location } from '../error.js';
import { checkLimit } from '../limits.js';
import { makeToken, type Token } from './lexer.js';

/** A cursor over tokens, and the base of the parsers. */
export class TokenReader {
  #tokens: Token[] = [];
  #position = 0;
  #depth = 0;

  /** `last` is where the end of the input is reported if there are no tokens. */
  protected start(tokens: Token[], last: Location): void {
    this.#tokens = [...tokens, makeToken('end', '', tokens.at(-1) ?? last)];
    this.#position = 0;
    this.#depth = 0;
  }

  protected peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#position + ahead, this.#tokens.length - 1)];
  }

  protected next(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  protected sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  protected accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.#position++;
    return found;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) this.expected(text ? `'${text}'` : 'nothing more');
  }

  protected expected(what: string): never {
    const token = this.peek();
    return fail(token, `expected ${what} but found ${token.text ? `'${token.text}'` : 'the end'}`);
  }

  /** Guards every recursive rule, so that deep input fails with a position instead of a stack overflow. */
  protected nested<Result>(parse: () => Result): Result {
    checkLimit(this.peek(), 'levels of nesting', ++this.#depth);
    const result = parse();
    this.#depth--;
    return result;
  }
}
