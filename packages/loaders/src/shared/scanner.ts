import { decodeText } from '@engine/core';
import { parseNumber, quote } from './text.js';
import { type Place, refuse } from './warnings.js';

const [LF, CR, SPACE, HASH, PLUS, COMMA, MINUS, DOT, SLASH, ZERO, BACKSLASH] = [...'\n\r #+,-./0\\'].map((character) =>
  character.charCodeAt(0),
);
const POWERS = Array.from({ length: 23 }, (_, exponent) => 10 ** exponent);

/** Reads words and numbers straight from bytes, which is several times faster than cutting up a string. */
export class Scanner {
  line = 1;
  readonly #bytes: Uint8Array;
  readonly #path: string;
  #at = 0;

  constructor(bytes: Uint8Array, path: string) {
    const hasMarkOrZero = bytes[0] >= 0xef || bytes[0] === 0 || bytes[1] === 0;
    this.#bytes = hasMarkOrZero ? new TextEncoder().encode(decodeText(bytes)) : bytes;
    this.#path = path;
  }

  get done(): boolean {
    return this.#at >= this.#bytes.length;
  }

  placeAt(line: number = this.line): Place {
    return { path: this.#path, line };
  }

  fail(reason: string, line?: number): never {
    return refuse(this.placeAt(line), reason);
  }

  /** Passes over blanks, and says whether the statement goes on. A backslash continues it on the next line. */
  more(): boolean {
    const bytes = this.#bytes;
    for (; this.#at < bytes.length; this.#at++) {
      const byte = bytes[this.#at];
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (byte === BACKSLASH && bytes[this.#at + 1] <= SPACE) {
        this.nextLine();
        this.#at--;
      } else if (byte > SPACE) {
        return true;
      }
    }
    return false;
  }

  nextLine(): void {
    this.#toLineEnd();
    this.#at += this.#bytes[this.#at] === CR && this.#bytes[this.#at + 1] === LF ? 2 : 1;
    this.line++;
  }

  /** In lower case. */
  keyword(): string {
    const bytes = this.#bytes;
    let word = '';
    for (; bytes[this.#at] > SPACE && word.length < 20; this.#at++) word += String.fromCharCode(bytes[this.#at]);
    return word === 'v' || word === 'f' ? word : word.toLowerCase();
  }

  skipWord(): void {
    while (this.#bytes[this.#at] > SPACE) this.#at++;
  }

  /** The rest of the line. */
  name(): string {
    const start = this.#at;
    this.#toLineEnd();
    return withoutComment(decodeText(this.#bytes.subarray(start, this.#at)));
  }

  /** What is spelt like `nan` or `inf`, or is too large, is not finite. Tools in some locales write a decimal comma. */
  number(): number {
    if (!this.more()) this.fail('A number is missing. The file may be truncated.');
    const bytes = this.#bytes;
    let at = this.#at;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const start = at;
    let value = 0;
    let decimals = 0;
    for (; isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
    const wholeDigits = at - start;
    if (bytes[at] === DOT || (bytes[at] === COMMA && isDigit(bytes[at + 1]))) {
      for (at++; isDigit(bytes[at]); at++, decimals++) value = value * 10 + (bytes[at] - ZERO);
    }
    if (wholeDigits + decimals === 0 || decimals >= POWERS.length || bytes[at] > SPACE) return this.#unusualNumber();
    this.#at = at;
    return (sign * value) / POWERS[decimals];
  }

  /** One of the numbers of a corner such as `1//3`, or 0 where it is left out. A written 0 is NaN. */
  index(isLast = false): number {
    const bytes = this.#bytes;
    const start = this.#at;
    const sign = bytes[this.#at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[this.#at] === PLUS) this.#at++;
    let value = 0;
    for (; isDigit(bytes[this.#at]); this.#at++) value = value * 10 + (bytes[this.#at] - ZERO);
    const next = bytes[this.#at];
    if (value === 0 && this.#at > start) value = Number.NaN;
    if (next === SLASH && !(isLast && bytes[this.#at + 1] > SPACE)) this.#at++;
    else if (next > SPACE && next !== HASH && next !== BACKSLASH)
      this.fail('A corner must be like 1, 1/2, 1//3 or 1/2/3.');
    return sign * value;
  }

  #unusualNumber(): number {
    const bytes = this.#bytes;
    let word = '';
    for (; bytes[this.#at] > SPACE && bytes[this.#at] !== BACKSLASH && word.length < 400; this.#at++) {
      word += String.fromCharCode(bytes[this.#at]);
    }
    if (/^[-+]?(nan|inf|1\.#)/i.test(word)) return Number.NaN;
    const [plain] = word.split('#');
    this.#at -= word.length - plain.length;
    const value = parseNumber(plain);
    if (!Number.isNaN(value)) return value;
    return Math.abs(Number(plain)) > 1e38 ? Number(plain) : this.fail(`${quote(word)} is not a number.`);
  }

  #toLineEnd(): void {
    const bytes = this.#bytes;
    while (this.#at < bytes.length && bytes[this.#at] !== LF && bytes[this.#at] !== CR) this.#at++;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Names such as `Material #25` are common, so only a hash with blanks on both sides starts a comment. */
export function withoutComment(text: string): string {
  return text.replace(/\s#\s.*/, '').trim();
}
