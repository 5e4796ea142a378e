import { lineAt, quote } from '../shared/text.js';
import { type Place, refuse, type Warnings } from '../shared/warnings.js';

export type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;
export type Value = number | string | NumberArray;

/** The file that records come from. Only an ASCII one has text. */
export interface Source {
  readonly path: string;
  readonly warnings?: Warnings;
  readonly text?: string;
}

/** A node of the file's tree, the same in both encodings. */
export class FbxRecord implements Place {
  readonly name: string;
  readonly values: Value[] = [];
  readonly children: FbxRecord[] = [];
  readonly #source: Source;
  readonly #offset: number;

  /** Without a source, it is an empty stand-in. */
  constructor(name: string, source: Source = { path: '' }, offset = 0) {
    this.name = name;
    this.#source = source;
    this.#offset = offset;
  }

  get path(): string {
    return this.#source.path;
  }

  get line(): number | undefined {
    const { text } = this.#source;
    return text === undefined ? undefined : lineAt(text, this.#offset);
  }

  warn(message: string): void {
    this.#source.warnings?.add(this, message);
  }

  fail(reason: string): never {
    return refuse(this, reason);
  }

  child(name: string): FbxRecord | undefined {
    return this.children.find((child) => child.name === name);
  }

  all(name: string): FbxRecord[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The first value of a child. */
  text(name: string): string {
    return String(this.child(name)?.values[0] ?? '');
  }

  /** Like `text`, with a warning if the word is not among the `known`. */
  word(name: string, known: RegExp): string {
    const text = this.text(name);
    if (text && !known.test(text)) this.child(name)?.warn(`the ${name} ${quote(text)} is not supported.`);
    return text;
  }

  /** The record that holds a child's numbers. Version 6 lists them as values; version 7 has one array, which ASCII puts in a child `a`. */
  listOf(name: string): FbxRecord | undefined {
    const child = this.child(name);
    return child?.child('a') ?? child;
  }

  /** The numbers of a child. What is no number is NaN, with a warning. */
  numbers(name: string): ArrayLike<number> {
    const list = this.listOf(name);
    if (!list) return [];
    const { values } = list;
    if (typeof values[0] === 'object') return values[0];
    const stated = /^\*(.*)/.exec(this.text(name))?.[1];
    // An empty array may have no `a`.
    const items = stated !== undefined && list.name !== 'a' ? [] : values;
    if (stated !== undefined && Number(stated) !== items.length)
      this.child(name)?.warn(`${name} promises ${quote(stated)} values, but has ${items.length}.`);
    const stray = items.find((value) => typeof value !== 'number');
    if (stray !== undefined) list.warn(`${name} holds ${quote(stray)}, which is not a number.`);
    return Float64Array.from(items as number[]);
  }
}
