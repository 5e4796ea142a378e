export const LINE_BREAK: RegExp = /\r\n?|\n/;

/** Tools in some locales write a decimal comma, and people type C's `f` and commas between numbers. */
const NUMBER = /^([-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?)f?[,;]?$/i;

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(LINE_BREAK).length;
}

/** NaN unless the whole word is a number that a 32-bit float can hold. */
export function parseNumber(word: string): number {
  const value = Number(NUMBER.exec(word.trim())?.[1].replace(',', '.'));
  return Number.isFinite(Math.fround(value)) ? value : Number.NaN;
}

/** Like `parseNumber`, but a word that only starts with a number, such as `-1.#IND`, gives that and a warning. */
export function parseLeadingNumber(word: string, warn: (message: string) => void): number {
  const whole = parseNumber(word);
  if (!Number.isNaN(whole)) return whole;
  const start = Number.parseFloat(word.replace(',', '.'));
  if (!Number.isFinite(Math.fround(start))) return Number.NaN;
  warn(`${quote(word)} is not a number, and is read as ${start}.`);
  return start;
}

/** Text from a file, cut to a length that suits a message. */
export function quote(value: unknown): string {
  const text = String(value);
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}
