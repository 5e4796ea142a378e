import { ElementMapping, Track } from '../buffer/element-mapping.js';
import { IndexOutOfRangeError } from '../buffer/errors.js';
import { Cursor } from '../struct/cursor.js';
import { createField } from '../struct/field-tree.js';
import type { ScalarField, VectorField } from '../struct/fields.js';
import type { VertexAttribute } from './vertex-attribute.js';

/** Attributes found by name, wherever they are stored. All their fields point at the same element. */
export class AttributeMapping extends ElementMapping {
  readonly #tracks: Track[] = [];
  readonly #fields: object[] = [];
  #polled = 0;

  /** @internal */
  constructor(attributes: readonly VertexAttribute[]) {
    super();
    for (const { vertexBuffer, member } of attributes) {
      const { buffer, offset, layout, stride } = vertexBuffer;
      const track = new Track(new Cursor(buffer.memory), offset, layout.size, stride);
      this.#tracks.push(track);
      this.#fields.push(createField(track.cursor, member, member.offset, track.aligned));
    }
    this.checkOpen();
  }

  get count(): number {
    return Math.min(...this.#tracks.map((track) => track.count));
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
    for (const track of this.#tracks) track.cursor.close();
  }

  /** @internal */
  protected moveWithin(index: number): boolean {
    for (const track of this.#tracks) if (!track.holds(index)) return false;
    this.moveTo(index);
    return true;
  }

  /** @internal */
  protected moveTo(index: number): void {
    for (const track of this.#tracks) track.moveTo(index);
  }

  /** @internal */
  protected checkOpen(): void {
    for (const track of this.#tracks) track.cursor.checkOpen();
  }
}
