import { braced, swizzleLetters } from '../emit/writer.js';
import type { Result } from '../kernel/proof/index.js';
import { partOf, type WordPlace } from '../kernel/words.js';
import { range } from '../tree/arithmetic.js';
import type { Expression, Variable } from '../tree/nodes.js';
import { isScalarOrVector, type Type, vectorOf } from '../tree/types.js';
import type { PassWriter } from './pass-writer.js';

/** Sets one word of a result, if it is one of the fragment's. `stored` has all bits set in the words that were. */
const PUT = [
  'uvec4 lane = uvec4(equal(ivec4(word - 4 * texel), ivec4(0, 1, 2, 3))) * ~0u;',
  'result = (result & ~lane) | (bits & lane);',
  'stored |= lane;',
];

/**
 * The writes to one block, and the reads that must see them. A write changes the fragment's result if it falls there.
 * Where the kernel reads back, it also goes to a copy of the invocation's windows, with a flag for each word.
 */
export class BlockAccess {
  /** The number of words in each window, if copies are kept. */
  readonly #sizes: number[];

  constructor(
    private readonly writer: PassWriter,
    private readonly block: Variable,
    private readonly result: Result,
    private readonly prefix: string,
  ) {
    const kept = result.rereads.size ? result.windows : [];
    this.#sizes = kept.map(({ low, high }) => (high[0].minus(low[0]).constant as number) + 1);
  }

  declarations(): string[] {
    return this.#sizes.flatMap((size, window) => {
      const name = this.prefix + window;
      return [`int ${name}start;`, `uint ${name}bits[${size}];`, `bool ${name}has[${size}];`];
    });
  }

  /** Starts an invocation. */
  reset(): string[] {
    return this.#sizes.flatMap((size, window) => [
      `${this.prefix}${window}start = ${this.writer.startOf(this.result.windows[window])};`,
      ...range(size).map((word) => `${this.prefix}${window}has[${word}] = false;`),
    ]);
  }

  store(site: Expression, place: WordPlace, value: Expression): string {
    const { writer } = this;
    const offset = this.result.offsets.get(site);
    const body = this.#leaves(place, 'value').flatMap(([leaf, text], index) => {
      const name = `bits${index}`;
      const type = writer.typeName(vectorOf('uint', leaf.type.rows));
      const words = leaf.components.map((component) => leaf.offset + component);
      const bits = (component: number): string => (words.length > 1 ? `${name}.${swizzleLetters([component])}` : name);
      const lines = [`${type} ${name} = ${leaf.type.scalar === 'float' ? 'floatBitsToUint' : type}(${text});`];
      lines.push(...this.#commit(place, words, name, bits));
      for (const [component, word] of this.#sizes.length ? words.entries() : []) {
        if (offset === undefined) lines.push(`${this.#remember()}(at + ${word}, ${bits(component)});`);
        else
          lines.push(
            `${this.prefix}0bits[${offset + word}] = ${bits(component)};`,
            `${this.prefix}0has[${offset + word}] = true;`,
          );
      }
      return lines;
    });
    const helper = writer.helper('store', (name) =>
      braced(`void ${name}(int at, ${writer.typeName(place.type)} value)`, body),
    );
    return `${helper}(${this.#address(place)}, ${writer.expression(value)})`;
  }

  load(site: Expression, place: WordPlace): string {
    const { writer } = this;
    const offset = this.result.offsets.get(site);
    const wordAt = (word: number): string => {
      const old = isAligned(place)
        ? `${writer.oldTexel(this.block, `(at >> 2) + ${word >> 2}`)}.${swizzleLetters([word & 3])}`
        : `${writer.oldTexel(this.block, `(at + ${word}) >> 2`)}[(at + ${word}) & 3]`;
      if (offset === undefined) return `${this.#recall()}(at + ${word}, ${old})`;
      const own = offset + word;
      return own >= 0 && own < this.#sizes[0]
        ? `${this.prefix}0has[${own}] ? ${this.prefix}0bits[${own}] : ${old}`
        : old;
    };
    const build = (part: WordPlace): string => {
      const { type, components } = part;
      const name = writer.typeName(type);
      if (!isScalarOrVector(type))
        return `${name}(${partsIn(type)
          .map((index) => build(partOf(part, index)))
          .join(', ')})`;
      const bits = `${writer.typeName(vectorOf('uint', type.rows))}(${components.map((one) => wordAt(part.offset + one)).join(', ')})`;
      return `${type.scalar === 'float' ? 'uintBitsToFloat' : name}(${bits})`;
    };
    const body = [`return ${build(place)};`];
    const helper = writer.helper('load', (name) => braced(`${writer.typeName(place.type)} ${name}(int at)`, body));
    return `${helper}(${this.#address(place)})`;
  }

  #commit(place: WordPlace, words: readonly number[], all: string, bits: (component: number) => string): string[] {
    const output = this.writer.outputOf(this.block);
    if (output === undefined) return [];
    if (isAligned(place) && words.every((word) => word >> 2 === words[0] >> 2)) {
      const lanes = swizzleLetters(words.map((word) => word & 3));
      // Not `|= ~0u`: in Chromium, that leaves a swizzle of two or three lanes as it was.
      const store = `result${output}.${lanes} = ${all}; stored${output}.${lanes} = uvec4(~0u).${lanes};`;
      return [`if (texel == (at >> 2) + ${words[0] >> 2}) { ${store} }`];
    }
    const parameters = 'inout uvec4 result, inout uvec4 stored, int word, uint bits';
    const put = this.writer.helper('put', (name) => braced(`void ${name}(${parameters})`, PUT));
    return words.map(
      (word, component) => `${put}(result${output}, stored${output}, at + ${word}, ${bits(component)});`,
    );
  }

  #remember(): string {
    const body = this.#inEachWindow((name) => `{ ${name}bits[own] = bits; ${name}has[own] = true; }`);
    return this.writer.helper('remember', (name) => braced(`void ${name}(int word, uint bits)`, body));
  }

  #recall(): string {
    const body = this.#inEachWindow((name) => `{ if (${name}has[own]) bits = ${name}bits[own]; }`);
    return this.writer.helper('recall', (name) =>
      braced(`uint ${name}(int word, uint bits)`, [...body, 'return bits;']),
    );
  }

  #inEachWindow(action: (name: string) => string): string[] {
    const tests = this.#sizes.flatMap((size, window) => [
      `own = word - ${this.prefix}${window}start;`,
      `if (own >= 0 && own < ${size}) ${action(this.prefix + window)}`,
    ]);
    return ['int own;', ...tests];
  }

  #address({ terms }: WordPlace): string {
    return terms.map(({ index, stride }) => `int(${this.writer.expression(index)}) * ${stride}`).join(' + ') || '0';
  }

  /** The scalars and vectors of a value, each with the text that selects it. */
  #leaves(place: WordPlace, text: string): [WordPlace, string][] {
    const { type } = place;
    if (isScalarOrVector(type)) return [[place, text]];
    const fields = this.writer.fields(type, (name) => `.${name}`);
    return partsIn(type).flatMap((index) => this.#leaves(partOf(place, index), text + (fields[index] ?? `[${index}]`)));
  }
}

function partsIn(type: Type): number[] {
  return range(type.length || type.fields.length);
}

/** Whether its words have the same lanes of their texels at every index. */
function isAligned({ terms }: WordPlace): boolean {
  return terms.every(({ stride }) => stride % 4 === 0);
}
