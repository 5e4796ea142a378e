import instantiate from '../../dist/codecs/draco.js';
import { WasmCodec } from './wasm-codec.js';

export interface DracoInput {
  readonly bytes: Uint8Array;
  /** `componentType` is glTF's. */
  readonly attributes: readonly { readonly id: number; readonly componentType: number; readonly components: number }[];
  /** The most bytes that the result may take. */
  readonly limit: number;
}

export interface DracoOutput {
  readonly vertexCount: number;
  /** 32 bits each. A point cloud has none. */
  readonly indices?: Uint8Array;
  readonly attributes: Uint8Array[];
}

interface Cloud {
  readonly ptr: number;
  num_points(): number;
  num_faces(): number;
}

interface Attribute {
  readonly ptr: number;
  num_components(): number;
}

interface Decoder {
  DecodeArrayToMesh(bytes: Uint8Array, length: number, out: Cloud): { ok(): boolean; error_msg(): string };
  DecodeArrayToPointCloud: Decoder['DecodeArrayToMesh'];
  GetAttributeByUniqueId(cloud: Cloud, id: number): Attribute;
  GetAttributeDataArrayForAllPoints(
    cloud: Cloud,
    attribute: Attribute,
    type: number,
    size: number,
    out: number,
  ): boolean;
  GetTrianglesUInt32Array(mesh: Cloud, size: number, out: number): boolean;
}

interface Draco {
  readonly Decoder: new () => Decoder;
  readonly Mesh: new () => Cloud;
  readonly PointCloud: new () => Cloud;
  readonly HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(pointer: number): void;
  destroy(object: object): void;
}

/** By glTF's component type. */
const DATA_TYPES: Record<number, [type: number, size: number]> = {
  5120: [1, 1],
  5121: [2, 1],
  5122: [3, 2],
  5123: [4, 2],
  5125: [6, 4],
  5126: [9, 4],
};
/** The byte of the header that tells a mesh from a point cloud. */
const GEOMETRY_TYPE = 7;

const codec = new WasmCodec<Draco>(instantiate, new URL('../../dist/codecs/draco.wasm', import.meta.url));

export function decodeDraco({ bytes, attributes, limit }: DracoInput): Promise<DracoOutput> {
  return codec.use((draco) => {
    let spent = 0;
    const copyOut = (size: number, write: (pointer: number) => boolean): Uint8Array => {
      spent += size;
      if (spent > limit) throw new Error('It unpacks to more than the limit for a file of this size.');
      const pointer = draco._malloc(size);
      if (!write(pointer)) throw new Error('Its values do not fit their accessor.');
      const copy = draco.HEAPU8.slice(pointer, pointer + size);
      draco._free(pointer);
      return copy;
    };
    const isMesh = bytes[GEOMETRY_TYPE] !== 0;
    const decoder = new draco.Decoder();
    const cloud = isMesh ? new draco.Mesh() : new draco.PointCloud();
    const status = decoder[isMesh ? 'DecodeArrayToMesh' : 'DecodeArrayToPointCloud'](bytes, bytes.length, cloud);
    if (!status.ok()) throw new Error(`It is truncated or corrupt: ${status.error_msg()}`);
    const vertexCount = cloud.num_points();
    const indexBytes = isMesh ? cloud.num_faces() * 12 : 0;
    const output = {
      vertexCount,
      indices: isMesh
        ? copyOut(indexBytes, (out) => decoder.GetTrianglesUInt32Array(cloud, indexBytes, out))
        : undefined,
      attributes: attributes.map(({ id, componentType, components }) => {
        const attribute = decoder.GetAttributeByUniqueId(cloud, id);
        if (!attribute.ptr || attribute.num_components() !== components) {
          throw new Error(`It has no attribute ${id} of ${components} components.`);
        }
        const [type, componentSize] = DATA_TYPES[componentType];
        const size = vertexCount * components * componentSize;
        return copyOut(size, (out) => decoder.GetAttributeDataArrayForAllPoints(cloud, attribute, type, size, out));
      }),
    };
    draco.destroy(cloud);
    draco.destroy(decoder);
    return output;
  });
}
