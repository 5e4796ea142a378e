import { checkIndex } from '../memory/errors.js';
import type { Member } from './bound-struct.js';
import type { Cursor } from './cursor.js';

/** An array in a mapped struct. Reach its elements with `at`, or by iterating. */
export class ArrayField<Element> implements Iterable<Element> {
  readonly #cursor: Cursor;
  readonly #member: Member;
  readonly #offset: number;
  readonly #elements: (Element | undefined)[];
  readonly #create: (offset: number) => Element;

  /** @internal */
  constructor(
    cursor: Cursor,
    member: Member,
    offset: number,
    elements: Element[],
    create: (offset: number) => Element,
  ) {
    this.#cursor = cursor;
    this.#member = member;
    this.#offset = offset;
    this.#elements = elements;
    this.#create = create;
  }

  /** For a runtime-sized array, as many elements as the buffer holds now. */
  get length(): number {
    const { length, stride } = this.#member;
    const { memory, base } = this.#cursor;
    return length || Math.max(0, Math.floor((memory.size - base - this.#offset) / stride));
  }

  /** Each index has a field of its own, made on first use, so several can be held at once. */
  at(index: number): Element {
    const { stride } = this.#member;
    const element = typeof index === 'number' ? this.#elements[index] : undefined;
    if (element === undefined) return this.#add(index);
    this.#cursor.locate(0, this.#offset + (index + 1) * stride);
    return element;
  }

  #add(index: number): Element {
    this.#cursor.checkOpen();
    checkIndex(index, this.length, `field "${this.#member.name}"`);
    this.#elements[index] = this.#create(this.#offset + index * this.#member.stride);
    return this.#elements[index];
  }

  *[Symbol.iterator](): Iterator<Element> {
    this.#cursor.checkOpen();
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}
