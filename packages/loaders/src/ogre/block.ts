import { MAX_DEPTH } from '../shared/limits.js';
import { parseNumber, quote } from '../shared/text.js';
import { type Place, refuse, type Warnings } from '../shared/warnings.js';
import { headingOf, type Statement } from './material-script.js';

/** What the scripts of a model define outside any block. */
export interface Globals {
  /** By keyword and name, as in `material Glass`. */
  readonly definitions: ReadonlyMap<string, Statement>;
  readonly variables: ReadonlyMap<string, string>;
  readonly warnings: Warnings;
}

const SWITCHES = { on: true, true: true, yes: true, off: false, false: false, no: false };

/**
 * A material, technique, pass or texture unit as it stands after inheritance. It keeps track of which lines were read,
 * so that none is passed over in silence.
 */
export class Block {
  readonly name: string;
  readonly #globals: Globals;
  readonly #outer: Block | undefined;
  /** Those that it is made of, the ancestors first. */
  readonly #layers: Statement[];
  /** The last line with each keyword. */
  readonly #lines = new Map<string, Statement>();
  readonly #read = new Set(['set']);
  readonly #variables: Map<string, string>;

  constructor(statements: readonly Statement[], globals: Globals, outer?: Block) {
    this.name = statements.map((each) => headingOf(each).name).findLast(Boolean) ?? '';
    this.#globals = globals;
    this.#outer = outer;
    this.#layers = statements.flatMap((each) => lineageOf(each, globals));
    for (const { body = [] } of this.#layers) for (const line of body) this.#lines.set(line.keyword, line);
    this.#variables = new Map(this.#all('set').map(({ words }) => [words[0], words.slice(1).join(' ')]));
  }

  /** A derived block overrides the inherited one of the same name. Where either has no name, they are matched in order. */
  blocks(keyword: string): Block[] {
    this.#read.add(keyword);
    const merged: { name: string; statements: Statement[] }[] = [];
    for (const { body = [] } of this.#layers) {
      const own = body.filter((each) => each.keyword === keyword);
      const names = new Set(own.map((each) => headingOf(each).name));
      const byName = new Map(merged.map((each) => [each.name, each]));
      const free = merged.filter(({ name }) => !name || !names.has(name)).reverse();
      for (const statement of own) {
        const { name } = headingOf(statement);
        const pairsOff = !name || !free.at(-1)?.name;
        const base = (name && byName.get(name)) || (pairsOff ? free.pop() : undefined);
        if (!base) merged.push({ name, statements: [statement] });
        else {
          base.statements.push(statement);
          base.name ||= name;
        }
      }
    }
    return merged.map(({ statements }) => new Block(statements, this.#globals, this));
  }

  /** The words after a keyword, with variables filled in. Undefined if there is no such line, or it cannot be read. */
  words(keyword: string): string[] | undefined {
    this.#read.add(keyword);
    const line = this.#lines.get(keyword);
    return line && this.#expand(line);
  }

  /** Like `words`, for a keyword that may come many times. */
  allWords(keyword: string): string[][] {
    this.#read.add(keyword);
    return this.#all(keyword).map((line) => this.#expand(line) ?? []);
  }

  /** `parse` gets the words in lower case, and gives undefined for those that are not what is `wanted`. */
  read<T>(keyword: string, wanted: string, parse: (words: string[]) => T | undefined): T | undefined {
    const words = this.words(keyword);
    const value = words && parse(words.map((word) => word.toLowerCase()));
    if (words && value === undefined)
      this.warn(`${keyword} is ignored: it takes ${wanted}, not ${quote(words.join(' '))}.`, keyword);
    return value;
  }

  choose<T>(keyword: string, choices: Readonly<Record<string, T>>): T | undefined {
    return this.read(keyword, `one of ${Object.keys(choices).join(', ')}`, (words) =>
      Object.hasOwn(choices, words.join(' ')) ? choices[words.join(' ')] : undefined,
    );
  }

  flag(keyword: string): boolean | undefined {
    return this.choose(keyword, SWITCHES);
  }

  /** The line with that keyword, or else the block's own. */
  placeOf(keyword: string): Place {
    return this.#lines.get(keyword) ?? this.#layers[this.#layers.length - 1];
  }

  warn(message: string, keyword = ''): void {
    this.#globals.warnings.add(this.placeOf(keyword), message);
  }

  /** Call it last. `withoutEffect` matches the lines that would change nothing here, with numbers in their shortest form. */
  warnOfRest(withoutEffect: RegExp): void {
    for (const [keyword, line] of this.#lines) {
      const words = this.#read.has(keyword) ? undefined : this.#expand(line);
      if (!words) continue;
      const text = [keyword, ...words.map((word) => (Number.isNaN(parseNumber(word)) ? word : parseNumber(word)))];
      if (withoutEffect.test(text.join(' ').toLowerCase())) continue;
      this.warn(`${quote(line.body ? keyword : text.join(' '))} is not supported, and is ignored.`, keyword);
    }
  }

  #all(keyword: string): Statement[] {
    return this.#layers.flatMap(({ body = [] }) => body.filter((line) => line.keyword === keyword));
  }

  #expand(line: Statement): string[] | undefined {
    const unset = line.words.find((word) => word.startsWith('$') && this.#variable(word) === undefined);
    if (unset) return void this.#globals.warnings.add(line, `${line.keyword} is ignored: ${quote(unset)} is not set.`);
    return line.words.flatMap((word) => (word.startsWith('$') ? (this.#variable(word)?.match(/\S+/g) ?? []) : word));
  }

  #variable(name: string): string | undefined {
    return this.#variables.get(name) ?? (this.#outer ? this.#outer.#variable(name) : this.#globals.variables.get(name));
  }
}

/** A block after all that it inherits from. */
function lineageOf(statement: Statement, { definitions, warnings }: Globals): Statement[] {
  const lineage = new Set<Statement>();
  for (let at: Statement | undefined = statement; at; ) {
    const { name, parent } = headingOf(at);
    const subject = `${at.keyword} ${quote(name)}`;
    if (lineage.has(at)) refuse(at, `The ${subject} inherits from itself.`);
    if (lineage.size === MAX_DEPTH) refuse(statement, `This ${at.keyword} has more than ${MAX_DEPTH} ancestors.`);
    lineage.add(at);
    if (parent === undefined) break;
    const next = definitions.get(`${at.keyword} ${parent}`);
    if (!next) warnings.add(at, `the ${subject} inherits nothing, for no script that was read has ${quote(parent)}.`);
    at = next;
  }
  return [...lineage].reverse();
}
