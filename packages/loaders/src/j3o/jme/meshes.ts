import { type AttributeData, BoundingSphere, BoundingVolume, type IndexData, Mesh, MeshMode } from '@engine/core';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import type * as Deformation from './deformation.js';

const ARRAYS = new Map(
  Object.entries({
    Float: Float32Array,
    Half: Uint16Array,
    Byte: Int8Array,
    UnsignedByte: Uint8Array,
    Short: Int16Array,
    UnsignedShort: Uint16Array,
    Int: Int32Array,
    UnsignedInt: Uint32Array,
  }),
);
const ATTRIBUTE = /^(Position|Size|Normal|TexCoord\d?|Color|Tangent|Binormal|Reserved0|InstanceData)$/;

type Values = Exclude<AttributeData, readonly number[]>;

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

function ownData(buffer: Input | undefined): Uint8Array | undefined {
  const data = buffer?.raw(`data${buffer.readString('format', 'Float')}`);
  return ArrayBuffer.isView(data) ? bytesOf(data) : undefined;
}

/** The vertex buffers of one mesh, by type. */
export class Buffers {
  readonly byType: ReadonlyMap<string, Input>;
  readonly #mesh: Input;

  constructor(mesh: Input) {
    this.#mesh = mesh;
    this.byType = new Map(
      mesh.parts('buffers').map((buffer) => [buffer.readString('buffer_type', 'Position'), buffer]),
    );
  }

  /** Undefined if there is no such buffer, or it is empty. */
  values(buffer: Input | undefined): Values | undefined {
    if (!buffer) return undefined;
    const Type = ARRAYS.get(buffer.readString('format', 'Float')) ?? buffer.refuse('format', 'a format of vertices');
    const size = Type.BYTES_PER_ELEMENT;
    const bytes = ownData(buffer) ?? this.#gather(buffer, size * buffer.readNumber('components', 0));
    if (!bytes?.length) return undefined;
    // Meshes can share a buffer, and each gets a copy.
    this.#mesh.importer.container.allowance.spend(bytes.length, 'A mesh');
    return new Type(bytes.buffer as ArrayBuffer, 0, Math.floor(bytes.length / size));
  }

  #gather(buffer: Input, size: number): Uint8Array | undefined {
    const source = ownData(this.byType.get('InterleavedData'));
    const [offset, stride] = [buffer.readNumber('offset', 0), buffer.readNumber('stride', 0)];
    if (!source || !(size > 0 && offset >= 0 && offset + size <= stride)) return undefined;
    const count = Math.floor(source.length / stride);
    const bytes = new Uint8Array(count * size);
    for (let i = 0; i < count; i++)
      bytes.set(source.subarray(i * stride + offset, i * stride + offset + size), i * size);
    return bytes;
  }
}

function addAttributes(mesh: Mesh, buffers: Buffers, input: Input): void {
  const names = [...buffers.byType.keys()].filter((name) => ATTRIBUTE.test(name) && name !== 'Position');
  for (const name of ['Position', ...names]) {
    // A skinned mesh may have been saved in any pose, and keeps its own shape apart.
    const bound = buffers.byType.get(`BindPose${name}`);
    const buffer = ownData(bound)?.length ? bound : buffers.byType.get(name);
    let values = buffers.values(buffer);
    if (!buffer || !values) continue;
    const components = buffer.readNumber('components', 0);
    const instanceSpan = buffer.readNumber('instanceSpan', 0);
    const count = name === 'Position' || instanceSpan ? Math.floor(values.length / components) : mesh.vertexCount;
    if (values.length < count * components) {
      input.warn(`a mesh has too few values of ${name}, so they are skipped.`);
      continue;
    }
    values = values.subarray(0, count * components);
    if (name === 'Position' && !values.every(Number.isFinite)) input.fail('a position is not a finite number');
    const format = buffer.readString('format', '') === 'Half' ? 'float16' : undefined;
    mesh.setBuffer(name, components, values, {
      format,
      instanceSpan,
      normalized: buffer.readBoolean('normalized', false),
    });
  }
}

function toIndices(values: Values): IndexData {
  const Type =
    [Uint8Array, Uint16Array].find((each) => each.BYTES_PER_ELEMENT === values.BYTES_PER_ELEMENT) ?? Uint32Array;
  return new Type(values.buffer as ArrayBuffer, 0, values.length);
}

export const meshReader: Reader<Mesh> = {
  async load(input) {
    const { byType } = new Buffers(input);
    const deformed = byType.has('BoneIndex') || byType.has('HWBoneIndex') || input.parts('morphTargets').length > 0;
    return deformed ? import('./deformation.js') : undefined;
  },
  create(input) {
    const mode = input.readString('mode', 'Triangles');
    if (!Object.hasOwn(MeshMode, mode)) {
      input.warn(`a mesh of the mode ${mode} cannot be drawn, and is left empty.`);
      return new Mesh();
    }
    const mesh = new Mesh(mode as MeshMode);
    const buffers = new Buffers(input);
    addAttributes(mesh, buffers, input);
    if (mesh.vertexCount === 0) return mesh;
    // jME's first level of detail is the whole mesh again.
    const levels = [buffers.byType.get('Index'), ...input.parts('lodLevels').slice(1)].map((each) =>
      buffers.values(each),
    );
    if (levels[0]) mesh.setLodLevels(levels.flatMap((level) => (level ? [toIndices(level)] : [])));
    (input.loaded as typeof Deformation | undefined)?.addJointWeights(mesh, buffers);

    // A box follows the vertices by itself, unless it is meant never to be culled.
    const bound = input.readSavable('modelBound', BoundingVolume);
    if (bound && (bound instanceof BoundingSphere ? bound.radius > 0 : bound.volume === Infinity)) mesh.bound = bound;
    return mesh;
  },
};

export const meshReaders: Readers = { 'com.jme3.scene.Mesh': meshReader };
