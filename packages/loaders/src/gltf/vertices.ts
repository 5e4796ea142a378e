import type { JsonField } from '../json-field.js';
import { type Accessor, readAccessor, type Shapes } from './accessors.js';
import type { GltfDocument } from './document.js';

/** The attributes of one primitive, or of one of its morph targets. */
export class Vertices {
  readonly #document: GltfDocument;
  readonly #attributes: JsonField;
  readonly count: number;

  constructor(document: GltfDocument, attributes: JsonField, count?: number) {
    this.#document = document;
    this.#attributes = attributes;
    this.count = count ?? document.resolve(attributes.get('POSITION'), 'accessors').get('count').whole();
  }

  read(semantic: string, shapes: Shapes): Accessor | undefined {
    const index = this.#attributes.get(semantic);
    if (!index.present) return undefined;
    const accessor = readAccessor(this.#document, index, shapes);
    if (accessor.count !== this.count)
      index.fail(`has ${accessor.count} elements, but there are ${this.count} vertices`);
    return accessor;
  }
}
