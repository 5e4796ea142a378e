import type { JsonField } from '../json-field.js';
import type { GltfDocument } from './document.js';

const extensionOf = (owner: JsonField): JsonField => owner.get('extensions').get('KHR_materials_variants');

/** Reads KHR_materials_variants. */
export class VariantReader {
  readonly #document: GltfDocument;
  /** By the variant's place. Files may repeat a name, but these all differ. */
  readonly #names = new Map<string, string>();

  constructor(document: GltfDocument) {
    this.#document = document;
    const taken = new Set<string>();
    for (const [index, variant] of extensionOf(document.root).get('variants').items().entries()) {
      let name = variant.get('name').string('') || `variant_${index}`;
      while (taken.has(name)) name += `_${index}`;
      taken.add(name);
      this.#names.set(variant.place, name);
    }
  }

  get names(): string[] {
    return [...this.#names.values()];
  }

  /** The glTF materials that variants give a primitive, by the name of the variant. */
  materialsOf(primitive: JsonField): Map<string, JsonField> {
    const materials = new Map<string, JsonField>();
    for (const mapping of extensionOf(primitive).get('mappings').items()) {
      for (const index of mapping.get('variants').items()) {
        const name = this.#names.get(index.lookUp(extensionOf(this.#document.root).get('variants')).place) as string;
        if (materials.has(name)) index.warn('names a variant that an earlier mapping has, and is ignored');
        else materials.set(name, this.#document.resolve(mapping.get('material'), 'materials'));
      }
    }
    return materials;
  }
}
