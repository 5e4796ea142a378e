import type { AssetInfo } from '@engine/core';
import { JsonField } from '../json-field.js';
import { Memo } from '../memo.js';
import { openContainer } from './container.js';
import { decodeDataUri, isDataUri } from './data-uri.js';

const SUPPORTED_EXTENSIONS = [
  'EXT_texture_webp',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_texture_transform',
];

/** A file may unpack to this much, plus a multiple of its own size and that of its buffers. */
const BASE_ALLOWANCE = 64 * 2 ** 20;
const ALLOWANCE_PER_BYTE = 32;

/** A glTF file's JSON and buffers. */
export class GltfDocument {
  readonly file: AssetInfo;
  readonly root: JsonField;
  readonly #buffers: readonly Uint8Array[];
  readonly #warnings = new Set<string>();
  readonly #allowance: number;
  #spent = 0;

  private constructor(file: AssetInfo, root: JsonField, buffers: readonly Uint8Array[]) {
    this.file = file;
    this.root = root;
    this.#buffers = buffers;
    // Distinct, for many buffers may name one file.
    const size = [...new Set(buffers)].reduce((sum, buffer) => sum + buffer.length, file.bytes.length);
    this.#allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * size;
  }

  static async open(file: AssetInfo): Promise<GltfDocument> {
    const { json, binary } = openContainer(file.bytes, file.path);
    const root = JsonField.parse(json, file.path);
    checkSupported(root, file);
    const external = new Memo<Promise<Uint8Array>>();
    const readBuffer = async (buffer: JsonField, index: number): Promise<Uint8Array> => {
      const uri = buffer.get('uri');
      let bytes = index === 0 ? binary : undefined;
      if (isDataUri(uri.string(''))) {
        bytes = decodeDataUri(uri);
      } else if (uri.present) {
        const path = file.resolve(uri.string());
        bytes = await external.get(path, () => file.assets.loadBytes(path));
      }
      // A buffer without contents is an error only once it is read: an extension that we ignore may own it.
      if (!bytes) return new Uint8Array();
      const length = buffer.get('byteLength').whole();
      const name = uri.present && !isDataUri(uri.string()) ? `("${uri.string()}") ` : '';
      if (bytes.length < length) buffer.fail(`${name}is truncated: it has ${bytes.length} of its ${length} bytes`);
      return bytes;
    };
    return new GltfDocument(file, root, await Promise.all(root.get('buffers').items().map(readBuffer)));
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
    this.#spent += bytes;
    if (this.#spent <= this.#allowance) return;
    const limit = Math.round(this.#allowance / 2 ** 20);
    field.fail(`makes the model unpack to more than ${limit} MiB, the limit for a file of this size`);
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
