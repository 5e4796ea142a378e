import { runJob } from '../decoders/run-job.js';
import type { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import { Allowance } from '../shared/limits.js';
import type { GltfDocument } from './document.js';

const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4 };
const COMPONENT_TYPES = { 5120: 5120, 5121: 5121, 5122: 5122, 5123: 5123, 5125: 5125, 5126: 5126 };
const [POINTS, TRIANGLES, UINT32] = [0, 4, 5125];
/** The strides that each mode and filter of meshopt allows. Its decoder does not check them. */
const MODES = { ATTRIBUTES: undefined, TRIANGLES: [2, 4], INDICES: [2, 4] };
const FILTERS = { NONE: undefined, OCTAHEDRAL: [4, 8], QUATERNION: [8], EXPONENTIAL: undefined, COLOR: [4, 8] };
const DECODED_ALLOWANCE = 256 * 2 ** 20;

/** Decodes Draco and meshopt data to new buffers, and points the JSON at those, so that no other code knows of them. */
export class Decompressor {
  readonly decoded: Uint8Array[] = [];
  readonly #document: GltfDocument;
  readonly #allowance: Allowance;
  readonly #meshes = new Memo<Promise<object>>();

  constructor(document: GltfDocument) {
    this.#document = document;
    this.#allowance = new Allowance(document.file.path, document.size, DECODED_ALLOWANCE);
  }

  async run(): Promise<void> {
    const { root } = this.#document;
    const primitives = root
      .get('meshes')
      .items()
      .flatMap((mesh) => mesh.get('primitives').items());
    await Promise.all([
      ...root
        .get('bufferViews')
        .items()
        .map((view) => this.#decodeView(view)),
      ...primitives.map((primitive) => this.#decodePrimitive(primitive)),
    ]);
  }

  async #decodeView(view: JsonField): Promise<void> {
    const source = meshoptOf(view);
    if (!source) return;
    const [count, stride] = [source.get('count').whole(), source.get('byteStride').whole()];
    const [mode, filter] = [source.get('mode').string(), source.get('filter').string('NONE')];
    const strides = source.get('mode').choose(MODES) ?? source.get('filter').choose(FILTERS, 'NONE');
    const fits = strides?.includes(stride) ?? (stride > 0 && stride <= 256 && stride % 4 === 0);
    if (!fits || (mode === 'TRIANGLES' && count % 3 !== 0) || (mode !== 'ATTRIBUTES' && filter !== 'NONE')) {
      source.fail(`cannot hold ${count} elements of ${stride} bytes as ${mode} with the filter ${filter}`);
    }
    this.#allowance.spend(count * stride, source.place);
    const input = { bytes: this.#document.bytesOf(source), count, stride, mode, filter };
    const bytes = await runJob('meshopt', input, this.#document.file.signal).catch(failAt(source));
    Object.assign(view.object(), this.#addBuffer(bytes));
  }

  async #decodePrimitive(primitive: JsonField): Promise<void> {
    const source = primitive.get('extensions').get('KHR_draco_mesh_compression');
    if (!source.present) return;
    const key = JSON.stringify([source.value, primitive.get('attributes').value]);
    Object.assign(primitive.object(), await this.#meshes.get(key, () => this.#decodeDraco(primitive, source)));
  }

  /** The members that replace the primitive's own. */
  async #decodeDraco(primitive: JsonField, source: JsonField): Promise<object> {
    const document = this.#document;
    const attributes = { ...primitive.get('attributes').object() };
    const semantics = Object.keys(source.get('attributes').object()).filter((name) => Object.hasOwn(attributes, name));
    const accessors = semantics.map((name) => document.resolve(primitive.get('attributes').get(name), 'accessors'));
    const input = {
      bytes: document.bytesOf(document.resolve(source.get('bufferView'), 'bufferViews')),
      attributes: accessors.map((accessor, i) => ({
        id: source.get('attributes').get(semantics[i]).whole(),
        componentType: accessor.get('componentType').choose(COMPONENT_TYPES),
        components: accessor.get('type').choose(COMPONENTS),
      })),
      limit: this.#allowance.remaining,
    };
    const output = await runJob('draco', input, document.file.signal).catch(failAt(source));

    const addAccessor = (bytes: Uint8Array, members: object): number => {
      this.#allowance.spend(bytes.length, source.place);
      const bufferView = this.#append('bufferViews', this.#addBuffer(bytes));
      return this.#append('accessors', { ...members, bufferView, byteOffset: 0 });
    };
    for (const [i, name] of semantics.entries()) {
      attributes[name] = addAccessor(output.attributes[i], { ...accessors[i].object(), count: output.vertexCount });
    }
    const { indices } = output;
    return {
      attributes,
      mode: indices ? TRIANGLES : POINTS,
      indices: indices && addAccessor(indices, { type: 'SCALAR', componentType: UINT32, count: indices.length / 4 }),
    };
  }

  /** Returns the members of a view of it. */
  #addBuffer(bytes: Uint8Array): object {
    this.decoded.push(bytes);
    const byteLength = bytes.length;
    return { buffer: this.#append('buffers', { byteLength }), byteOffset: 0, byteLength };
  }

  #append(list: string, item: object): number {
    const { root } = this.#document;
    root.object()[list] ??= [];
    return (root.get(list).value as object[]).push(item) - 1;
  }
}

function meshoptOf(owner: JsonField): JsonField | undefined {
  const extensions = owner.get('extensions');
  return ['EXT', 'KHR'].map((prefix) => extensions.get(`${prefix}_meshopt_compression`)).find(({ present }) => present);
}

function failAt(source: JsonField): (error: Error) => never {
  return (error) => source.fail(`cannot be decoded. ${error.message.replace(/\.$/, '')}`);
}
