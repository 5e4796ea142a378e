import type { BlendStruct } from './blend-struct.js';

const MOST_NAMES = 6;

/** Gathers what a file has and the model lacks, for one warning. */
export class LeftOut {
  readonly #names = new Map<string, Set<string>>();

  add(kind: string, name: string): void {
    this.#names.set(kind, (this.#names.get(kind) ?? new Set<string>()).add(name));
  }

  /** An item that lives in another file is only a name here, and is noted as left out. */
  isLinked(item: BlendStruct): boolean {
    if (item.block.code === 'ID') this.add('links to other files', item.name);
    return item.block.code === 'ID';
  }

  /** Empty if there is nothing. */
  describe(): string {
    const describeKind = ([kind, names]: [string, Set<string>]): string => {
      const more = names.size > MOST_NAMES ? ` and ${names.size - MOST_NAMES} more` : '';
      return `${kind} (${[...names].slice(0, MOST_NAMES).join(', ')}${more})`;
    };
    return [...this.#names].map(describeKind).join('; ');
  }
}
