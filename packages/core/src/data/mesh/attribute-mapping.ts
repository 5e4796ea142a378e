import { ElementMapping } from '../buffer/element-mapping.js';
import { IndexOutOfRangeError } from '../memory/errors.js';
import { Cursor } from '../struct/cursor.js';
import { createField } from '../struct/field-tree.js';
import type { ScalarField, VectorField } from '../struct/fields.js';
import type { VertexAttribute } from './vertex-attribute.js';

/** Attributes found by name, wherever they are stored. All their fields point at the same element. */
export class AttributeMapping extends ElementMapping {
  readonly #cursors: Cursor[] = [];
  readonly #fields: object[] = [];
  #polled = 0;

  /** @internal */
  constructor(attributes: readonly VertexAttribute[]) {
    super();
    for (const { vertexBuffer, member } of attributes) {
      const { buffer, offset, layout, stride } = vertexBuffer;
      const cursor = new Cursor(buffer.memory, layout, offset, stride).open();
      this.#cursors.push(cursor);
      this.#fields.push(createField(cursor, member, member.offset));
    }
    this.checkOpen();
  }

  get count(): number {
    return Math.min(...this.#cursors.map((cursor) => cursor.count));
  }

  /** The field of the next attribute, in the order named. For one of a single component, ask for a `ScalarField`. */
  poll<Field extends VectorField | ScalarField = VectorField>(): Field {
    this.checkOpen();
    if (this.#polled === this.#fields.length) {
      throw new IndexOutOfRangeError(`All ${this.#polled} attributes of the mapping have been polled.`);
    }
    return this.#fields[this.#polled++] as Field;
  }

  close(): void {
    for (const cursor of this.#cursors) cursor.close();
  }

  /** @internal */
  moveWithin(index: number): boolean {
    for (const cursor of this.#cursors) if (!cursor.holds(index)) return false;
    this.moveTo(index);
    return true;
  }

  /** @internal */
  moveTo(index: number): void {
    for (const cursor of this.#cursors) cursor.moveTo(index);
  }

  /** @internal */
  checkOpen(): void {
    for (const cursor of this.#cursors) cursor.checkOpen();
  }
}
