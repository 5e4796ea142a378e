import type { BlendFile, Block } from './blend-file.js';
import type { BlendStruct } from './blend-struct.js';

export const [POINT, CORNER] = [0, 3];
export const [BYTE_COLOR, FLOAT_COLOR, FLOAT_2] = [17, 47, 49];
/** Maps attribute types to the older layer types. The others that matter are recognised by name. */
const ATTRIBUTE_TYPES: Record<number, number> = { 6: FLOAT_2, 9: BYTE_COLOR, 10: FLOAT_COLOR };
/** By domain. */
const CUSTOM_DATA = ['vdata', 'edata', 'pdata', 'ldata', 'fdata'];

/** Values for each vertex, edge, face or corner of a mesh. */
export interface Layer {
  readonly name: string;
  readonly type: number;
  readonly domain: number;
  readonly data: Block;
  /** One value stands for all. */
  readonly single: boolean;
  /** Which of the layers of its type is used for rendering. */
  readonly rendered: number;
}

/** A mesh's layers, from the custom data of 2.43 on and the attributes of 5.0 on. */
export class Layers {
  readonly all: Layer[] = [];
  readonly #file: BlendFile;
  readonly #mesh: BlendStruct;

  constructor(file: BlendFile, mesh: BlendStruct) {
    this.#file = file;
    this.#mesh = mesh;
    for (const [domain, field] of CUSTOM_DATA.entries()) {
      const custom = mesh.part(field);
      for (const layer of custom?.ref('layers')?.array(custom.number('totlayer')) ?? []) {
        const [type, rendered] = [layer.number('type'), layer.number('active_rnd')];
        const data = layer.target('data');
        if (data) this.all.push({ name: layer.text('name'), type, domain, data, single: false, rendered });
      }
    }
    const storage = mesh.part('attribute_storage');
    for (const attribute of storage?.ref('dna_attributes')?.array(storage.number('dna_attributes_num')) ?? []) {
      const holder = attribute.ref('data');
      const [type, domain] = [ATTRIBUTE_TYPES[attribute.number('data_type')] ?? -1, attribute.number('domain')];
      const data = holder?.target('data');
      const single = holder?.type === 'AttributeSingle';
      if (data) this.all.push({ name: attribute.text('name'), type, domain, data, single, rendered: 0 });
    }
  }

  named(name: string): Layer | undefined {
    return this.all.find((layer) => layer.name === name);
  }

  /** The layer to render among some types. Newer meshes name it in `field`. */
  rendered(types: readonly number[], field: string, domain?: number): Layer | undefined {
    const layers = this.all.filter(
      (layer) => types.includes(layer.type) && !layer.name.startsWith('.') && (domain ?? layer.domain) === layer.domain,
    );
    const name = this.#mesh.text(field);
    return layers.find((layer) => name && layer.name === name) ?? layers[layers[0]?.rendered] ?? layers[0];
  }

  /** The array of structs that older meshes have in a field, a layer, or both. */
  structs(field: string, type: number): BlendStruct | undefined {
    const layer = this.all.find((other) => other.type === type);
    return this.#mesh.ref(field) ?? (layer && this.#file.structIn(layer.data));
  }

  values<Values extends Float32Array | Int32Array | Uint8Array>(
    { data, single, name }: Pick<Layer, 'data' | 'single' | 'name'>,
    Type: { new (contents: ArrayBuffer): Values; new (length: number): Values; readonly BYTES_PER_ELEMENT: number },
    count: number,
    components = 1,
  ): Values {
    const { reader } = this.#file;
    const stored = (single ? 1 : count) * components;
    if (stored * Type.BYTES_PER_ELEMENT > data.length) {
      reader.fail(`The mesh "${this.#mesh.name}" is corrupt: "${name}" is too short for ${count} values.`);
    }
    const values = reader.seek(data.start).array(Type, stored);
    return single ? (new Type(count * components).map((_, i) => values[i % components]) as Values) : values;
  }
}
