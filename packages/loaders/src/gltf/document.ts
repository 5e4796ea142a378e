import type { AssetInfo } from '@engine/core';
import { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import { Allowance } from '../shared/limits.js';
import { openContainer } from './container.js';
import { decodeDataUri, isDataUri } from './data-uri.js';

const COMPRESSION_EXTENSIONS = ['EXT_meshopt_compression', 'KHR_draco_mesh_compression', 'KHR_meshopt_compression'];

const SUPPORTED_EXTENSIONS = [
  ...COMPRESSION_EXTENSIONS,
  'EXT_mesh_gpu_instancing',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_animation_pointer',
  'KHR_lights_punctual',
  'KHR_materials_anisotropy',
  'KHR_materials_clearcoat',
  'KHR_materials_diffuse_transmission',
  'KHR_materials_dispersion',
  'KHR_materials_emissive_strength',
  'KHR_materials_ior',
  'KHR_materials_iridescence',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_sheen',
  'KHR_materials_specular',
  'KHR_materials_transmission',
  'KHR_materials_unlit',
  'KHR_materials_variants',
  'KHR_materials_volume',
  'KHR_mesh_quantization',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
];

/** A glTF file's JSON and buffers. */
export class GltfDocument {
  readonly file: AssetInfo;
  readonly root: JsonField;
  /** In bytes, with the buffers. */
  readonly size: number;
  readonly #buffers: readonly Uint8Array[];
  readonly #warnings = new Set<string>();
  readonly #allowance: Allowance;

  private constructor(file: AssetInfo, root: JsonField, buffers: readonly Uint8Array[]) {
    this.file = file;
    this.root = root;
    this.#buffers = buffers;
    // Distinct, for many buffers may name one file.
    this.size = [...new Set(buffers)].reduce((sum, buffer) => sum + buffer.length, file.bytes.length);
    this.#allowance = new Allowance(file.path, this.size);
  }

  static async open(file: AssetInfo): Promise<GltfDocument> {
    const { json, binary } = openContainer(file.bytes, file.path);
    const root = JsonField.parse(json, file);
    checkSupported(root, file);
    const external = new Memo<Promise<Uint8Array>>();
    const readBuffer = async (buffer: JsonField, index: number): Promise<Uint8Array> => {
      const uri = buffer.get('uri');
      // A copy for loaders that cannot decode meshopt, which need not be fetched.
      const extensions = buffer.get('extensions');
      if (COMPRESSION_EXTENSIONS.some((name) => extensions.get(name).get('fallback').flag())) return new Uint8Array();
      let bytes = index === 0 ? binary : undefined;
      if (isDataUri(uri.string(''))) {
        bytes = decodeDataUri(uri);
      } else if (uri.present) {
        const find = (): Promise<Uint8Array> => file.find(uri.string(), (path) => file.assets.loadBytes(path));
        bytes = await external.get(file.resolve(uri.string()), find);
      }
      // A buffer without contents is an error only once it is read: an extension that we ignore may own it.
      if (!bytes) return new Uint8Array();
      const length = buffer.get('byteLength').whole();
      const name = uri.present && !isDataUri(uri.string()) ? `("${uri.string()}") ` : '';
      if (bytes.length < length) buffer.fail(`${name}is truncated: it has ${bytes.length} of its ${length} bytes`);
      return bytes;
    };
    const buffers = await Promise.all(root.get('buffers').items().map(readBuffer));
    const document = new GltfDocument(file, root, buffers);
    const declared = ['extensionsUsed', 'extensionsRequired'].flatMap((list) => root.get(list).items());
    if (!declared.some((name) => COMPRESSION_EXTENSIONS.includes(name.string()))) return document;
    const decompressor = new (await import('./compression.js')).Decompressor(document);
    await decompressor.run();
    return new GltfDocument(file, root, [...buffers, ...decompressor.decoded]);
  }

  /** The item of a top-level list that an index refers to. */
  resolve(index: JsonField, list: string): JsonField {
    return index.lookUp(this.root.get(list));
  }

  bytesOf(view: JsonField): Uint8Array {
    const { place } = this.resolve(view.get('buffer'), 'buffers');
    const buffer = this.#buffers[view.get('buffer').whole()];
    const start = view.get('byteOffset').whole(0);
    const end = start + view.get('byteLength').whole();
    if (end > buffer.length) view.fail(`ends at byte ${end}, but ${place} has only ${buffer.length}`);
    return buffer.subarray(start, end);
  }

  /** Call it before allocating what a field asks for. */
  spend(bytes: number, field: JsonField): void {
    this.#allowance.spend(bytes, field.place);
  }

  warnOnce(message: string): void {
    if (!this.#warnings.has(message)) this.file.warn(message);
    this.#warnings.add(message);
  }
}

function checkSupported(root: JsonField, file: AssetInfo): void {
  const version = root.get('asset').get('version');
  if (!/^2(\.|$)/.test(version.string())) version.fail(`is "${version.value}", but only glTF 2 is supported`);
  const unknown = (list: string): string[] =>
    [
      ...new Set(
        root
          .get(list)
          .items()
          .map((name) => name.string()),
      ),
    ].filter((name) => !SUPPORTED_EXTENSIONS.includes(name));
  const required = unknown('extensionsRequired');
  if (required.length > 0) root.fail(`requires ${required.join(' and ')}, which this loader lacks. Export it without`);
  for (const name of unknown('extensionsUsed')) file.warn(`the extension ${name} is not supported, and is ignored.`);
}
