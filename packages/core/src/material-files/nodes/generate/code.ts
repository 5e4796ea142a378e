import type { PlacedLine } from '@engine/shader/nodes';
import type { NodePlace } from '../errors.js';

export interface Origin extends NodePlace {
  /** The line as its author wrote it, if that is GLSL. */
  readonly sourceLine?: string;
}

/** Lines of GLSL that remember what they were made from. */
export class Code {
  readonly lines: string[] = [];
  readonly origins: (Origin | undefined)[] = [];

  add(text: string, origin?: Origin): void {
    this.lines.push(text);
    this.origins.push(origin);
  }

  /** Adds a line unless it is there already. */
  declare(text: string, origin?: Origin): void {
    if (!this.lines.includes(text)) this.add(text, origin);
  }

  copy(lines: readonly PlacedLine[], node: string): void {
    for (const { text, from } of lines)
      this.add(text, { file: from.file, line: from.line, sourceLine: from.sourceLine, node });
  }

  /** Puts what `write` adds under a preprocessor condition, if there is one. */
  when(condition: string | undefined, write: () => void): void {
    if (condition) this.add(`#if ${condition}`);
    write();
    if (condition) this.add('#endif');
  }

  /** Adds a paragraph. */
  append(other: Code): void {
    if (other.lines.length > 0 && this.lines.length > 0) this.add('');
    for (const [index, line] of other.lines.entries()) this.add(line, other.origins[index]);
  }
}

/** Hands out one identifier for each thing, as near to the wanted one as is free. */
export class Identifiers {
  readonly #taken: Set<string>;
  readonly #given = new Map<string, string>();
  readonly #written = new Map<string, string>();

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  /** `key` tells apart the things of one owner that have the same name. */
  of(owner: string, name: string, key = ''): string {
    const id = `${owner} ${name} ${key}`;
    let identifier = this.#given.get(id);
    if (identifier === undefined) {
      // The prefixes are those of built-in variables, uniforms and numbers.
      const wanted = `${owner}_${name}`.replace(/\W/g, '').replace(/^(?=(gl|g|m)_|\d)/, 'n');
      identifier = wanted;
      for (let count = 2; this.#taken.has(identifier); count++) identifier = `${wanted}_${count}`;
      this.#taken.add(identifier);
      this.#given.set(id, identifier);
      this.#written.set(identifier, name);
    }
    return identifier;
  }

  /** Puts the names that the author wrote back into a compiler's message. */
  restore(message: string): string {
    return message.replace(/\w+/g, (word) => this.#written.get(word) ?? word);
  }
}
