import { type IndexData, IndexOutOfRangeError, type Mesh } from '@engine/core';
import type { JsonField } from '../json-field.js';
import type { GltfDocument } from './document.js';

export type Components = Int8Array | Uint8Array | Int16Array | Uint16Array | Uint32Array | Float32Array;

/** Tightly packed elements, in the file's own component type. */
export interface Accessor {
  readonly field: JsonField;
  readonly data: Components;
  readonly count: number;
  readonly components: number;
  readonly normalized: boolean;
}

interface ComponentType {
  new (length: number): Components;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Components;
  readonly BYTES_PER_ELEMENT: number;
}

const INDEX_TYPES: Record<number, ComponentType> = { 5121: Uint8Array, 5123: Uint16Array, 5125: Uint32Array };
const COMPONENT_TYPES: Record<number, ComponentType> = {
  ...INDEX_TYPES,
  5120: Int8Array,
  5122: Int16Array,
  5126: Float32Array,
};

/** The element types that a use allows, with their numbers of components. */
export type Shapes = Readonly<Record<string, number>>;

/** The result may be a view of the file's buffer, so copy it before changing it. */
export function readAccessor(
  document: GltfDocument,
  index: JsonField,
  shapes: Shapes,
  types = COMPONENT_TYPES,
): Accessor {
  const field = document.resolve(index, 'accessors');
  const Type = field.get('componentType').choose(types);
  const components = field.get('type').choose(shapes);
  const count = field.get('count').whole();
  const sparse = field.get('sparse');
  const stored = field.get('bufferView').present ? locate(document, field, Type, count, components) : undefined;
  // Counted as floats, which is the most that they become.
  document.spend(count * components * 4, field);
  let data = stored ? gather(stored, Type, count, components) : new Type(count * components);
  if (sparse.present) {
    data = data.slice();
    applySparse(document, sparse, data, Type, components);
  }
  const normalized = field.get('normalized').flag() && Type !== Float32Array;
  return { field, data, count, components, normalized };
}

export function setIndices(document: GltfDocument, index: JsonField, mesh: Mesh): Mesh {
  const { data, field } = readAccessor(document, index, { SCALAR: 1 }, INDEX_TYPES);
  const { vertexCount } = mesh;
  try {
    // The mesh checks the indices, unless it has no vertices yet.
    if (vertexCount > 0 || data.length === 0) return mesh.setIndices(data as IndexData);
  } catch (error) {
    if (!(error instanceof IndexOutOfRangeError)) throw error;
  }
  const stray = data.find((value) => value >= vertexCount);
  return field.fail(`holds the index ${stray}, but there are only ${vertexCount} vertices`);
}

/** A copy with the values that the integers stand for. */
export function toFloats({ data, normalized }: Accessor): Float32Array {
  const floats = new Float32Array(data);
  if (!normalized) return floats;
  const signed = data instanceof Int8Array || data instanceof Int16Array;
  const largest = 2 ** (data.BYTES_PER_ELEMENT * 8 - Number(signed)) - 1;
  for (let i = 0; i < floats.length; i++) floats[i] = Math.max(floats[i] / largest, -1);
  return floats;
}

export function withFloats(accessor: Accessor, data: Float32Array): Accessor {
  return { ...accessor, data, normalized: false };
}

interface Stored {
  readonly bytes: Uint8Array;
  readonly stride: number;
}

/** Checks that the elements that `source` describes lie inside its buffer view. */
function locate(
  document: GltfDocument,
  source: JsonField,
  Type: ComponentType,
  count: number,
  components: number,
): Stored {
  const view = document.resolve(source.get('bufferView'), 'bufferViews');
  const bytes = document.bytesOf(view);
  const size = Type.BYTES_PER_ELEMENT * components;
  const stride = view.get('byteStride').whole(0) || size;
  if (stride < size || stride % Type.BYTES_PER_ELEMENT !== 0) {
    view.get('byteStride').fail(`is ${stride}, which does not fit the ${size}-byte elements of ${source.place}`);
  }
  const start = source.get('byteOffset').whole(0);
  const end = count === 0 ? start : start + (count - 1) * stride + size;
  if (end > bytes.length)
    source.fail(`needs ${end} bytes for ${count} elements, but ${view.place} has ${bytes.length}`);
  return { bytes: bytes.subarray(start, end), stride };
}

function gather({ bytes, stride }: Stored, Type: ComponentType, count: number, components: number): Components {
  const size = Type.BYTES_PER_ELEMENT;
  const aligned = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  const source = new Type(aligned.buffer, aligned.byteOffset, aligned.length / size);
  const step = stride / size;
  if (step === components) return source;
  const packed = new Type(count * components);
  for (let from = 0, to = 0; to < packed.length; from += step) {
    for (let i = 0; i < components; i++) packed[to++] = source[from + i];
  }
  return packed;
}

function applySparse(
  document: GltfDocument,
  sparse: JsonField,
  data: Components,
  Type: ComponentType,
  components: number,
): void {
  const count = sparse.get('count').whole();
  const elements = data.length / components;
  if (count > elements) sparse.get('count').fail(`is ${count}, but there are only ${elements} elements`);
  const read = (part: string, PartType: ComponentType, length: number): Components =>
    gather(locate(document, sparse.get(part), PartType, count, length), PartType, count, length);
  const indices = read('indices', sparse.get('indices').get('componentType').choose(INDEX_TYPES), 1);
  const values = read('values', Type, components);
  for (let i = 0; i < count; i++) {
    if (indices[i] >= elements) sparse.fail(`replaces element ${indices[i]}, but there are only ${elements}`);
    for (let c = 0; c < components; c++) data[indices[i] * components + c] = values[i * components + c];
  }
}
