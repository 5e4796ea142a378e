import { AssetLoadError } from '@engine/core';

/** One line of a text font, one element of an XML font, or one entry of a binary font. */
export class FontRecord {
  readonly tag: string;
  readonly #values: ReadonlyMap<string, string | number>;
  readonly #path: string;
  readonly #line: number | undefined;

  /** The keys of `values` are in lower case. */
  constructor(tag: string, values: ReadonlyMap<string, string | number>, path: string, line?: number) {
    this.tag = tag;
    this.#values = values;
    this.#path = path;
    this.#line = line;
  }

  text(key: string, fallback?: string): string {
    const value = this.#values.get(key.toLowerCase()) ?? fallback;
    return value === undefined ? this.fail(`"${this.tag}" has no ${key}. Is the file cut short?`) : String(value);
  }

  number(key: string, fallback?: number): number {
    const text = this.text(key, fallback?.toString());
    const value = text.trim() === '' ? Number.NaN : Number(text);
    return Number.isFinite(value) ? value : this.fail(`${key} must be a number, such as 12 or -1.5, not "${text}".`);
  }

  positive(key: string): number {
    const value = this.number(key);
    return value > 0 ? value : this.fail(`${key} must be more than 0, not ${value}.`);
  }

  fail(reason: string): never {
    throw new AssetLoadError(this.#path, reason, { line: this.#line });
  }
}

const PAIR = /\b(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']*))/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LINE_BREAK = /\r\n?|\n/;

function readPairs(text: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const [, key, doubleQuoted, singleQuoted, bare] of text.matchAll(PAIR)) {
    values.set(key.toLowerCase(), doubleQuoted ?? singleQuoted ?? bare);
  }
  return values;
}

export function readTextRecords(text: string, path: string): FontRecord[] {
  return text.split(LINE_BREAK).map((line, index) => {
    const [tag] = line.trim().split(/\s/, 1);
    return new FontRecord(tag.toLowerCase(), readPairs(line), path, index + 1);
  });
}

/** The format is flat, and keeps all its data in attributes, so the opening tags are all there is to read. */
export function readXmlRecords(text: string, path: string): FontRecord[] {
  const records: FontRecord[] = [];
  let line = 1;
  let counted = 0;
  for (const match of text.matchAll(/<!--[\s\S]*?(?:-->|$)|<(\w+)((?:"[^"]*"|'[^']*'|[^<>"'])*)/g)) {
    const { 1: tag, 2: attributes, index } = match;
    if (!tag) continue;
    line += text.slice(counted, index).split(LINE_BREAK).length - 1;
    counted = index;
    const values = readPairs(attributes);
    for (const [key, value] of values) {
      values.set(
        key,
        value.replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => ENTITIES[name]),
      );
    }
    records.push(new FontRecord(tag.toLowerCase(), values, path, line));
  }
  return records;
}
