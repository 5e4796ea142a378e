import { LINE_BREAK, lineAt, quote } from '../shared/text.js';
import { type Place, refuse, type Warnings } from '../shared/warnings.js';

/** One line of a text font, one element of an XML font, or one entry of a binary font. */
export class FontRecord implements Place {
  readonly tag: string;
  readonly path: string;
  readonly line: number | undefined;
  readonly #values: ReadonlyMap<string, string | number>;

  /** The keys of `values` are in lower case. */
  constructor(tag: string, values: ReadonlyMap<string, string | number>, path: string, line?: number) {
    this.tag = tag;
    this.#values = values;
    this.path = path;
    this.line = line;
  }

  text(key: string, fallback?: string): string {
    const value = this.#values.get(key.toLowerCase()) ?? fallback;
    return value === undefined ? this.fail(`"${this.tag}" has no ${key}. Is the file cut short?`) : String(value);
  }

  number(key: string, fallback?: number): number {
    const text = this.text(key, fallback?.toString());
    const value = text.trim() === '' ? Number.NaN : Number(text);
    return Number.isFinite(value)
      ? value
      : this.fail(`${key} must be a number, such as 12 or -1.5, not ${quote(text)}.`);
  }

  positive(key: string): number {
    const value = this.number(key);
    return value > 0 ? value : this.fail(`${key} must be more than 0, not ${value}.`);
  }

  fail(reason: string, cause?: unknown): never {
    return refuse(this, reason, cause);
  }
}

const PAIR = /\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']*))/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function readPairs(text: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const [, key, doubleQuoted, singleQuoted, bare] of text.matchAll(PAIR)) {
    values.set(key.toLowerCase(), doubleQuoted ?? singleQuoted ?? bare);
  }
  return values;
}

export function readTextRecords(text: string, path: string, warnings: Warnings): FontRecord[] {
  return text.split(LINE_BREAK).flatMap((untrimmed, index) => {
    const line = untrimmed.trim();
    // The format has no comments, but people and a few tools add them.
    if (/^(#|\/\/|$)/.test(line)) return [];
    const [tag] = line.split(/\s/, 1);
    const record = new FontRecord(tag.toLowerCase(), readPairs(line), path, index + 1);
    const [stray] =
      /\w\S*/.exec(
        line
          .slice(tag.length)
          .replace(PAIR, '')
          .split(/#|\/\//)[0],
      ) ?? [];
    if (stray)
      warnings.add(record, `${quote(stray)} belongs to no key, and is ignored. Quote a value that has spaces.`);
    return record;
  });
}

/** The format is flat, and keeps all its data in attributes, so the opening tags are all there is to read. */
export function readXmlRecords(text: string, path: string, warnings: Warnings): FontRecord[] {
  const records: FontRecord[] = [];
  let line = 1;
  let counted = 0;
  for (const match of text.matchAll(/<!--[\s\S]*?(?:-->|$)|<(\w+)((?:"[^"]*"|'[^']*'|[^<>"']+)*)/g)) {
    const { 1: tag, 2: attributes, index } = match;
    if (!tag) continue;
    line += text.slice(counted, index).split(LINE_BREAK).length - 1;
    counted = index;
    const values = readPairs(attributes);
    for (const [key, value] of values) values.set(key, withoutEntities(value));
    records.push(new FontRecord(tag.toLowerCase(), values, path, line));
  }
  if (/<font[\s>]/i.test(text) && !/<\/font/i.test(text))
    warnings.add({ path, line: lineAt(text, text.length) }, '<font> is never closed. Is the file cut short?');
  return records;
}

function withoutEntities(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
