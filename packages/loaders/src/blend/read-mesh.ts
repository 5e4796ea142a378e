import type { CornerAttribute, Polygons } from '../shared/polygons.js';
import { srgbToLinear } from '../shared/srgb.js';
import type { BlendFile } from './blend-file.js';
import type { BlendStruct } from './blend-struct.js';
import { BYTE_COLOR, CORNER, FLOAT_2, FLOAT_COLOR, Layers, POINT } from './layers.js';

/** Blender's numbers for the types of layers. */
const [M_VERT, M_EDGE, M_FACE, M_TFACE, M_LOOP_UV, M_POLY, M_LOOP] = [0, 3, 4, 5, 16, 25, 26];
const CUSTOM_NORMALS = 41;
const SMOOTH_FACE = 1;
const SHARP_EDGE = 512;

interface Faces extends Pick<Polygons, 'corners' | 'starts'> {
  /** By face. */
  readonly slots?: ArrayLike<number>;
  isSmooth(face: number): boolean;
  /** Of the edge that starts at a corner. */
  isSharp?(corner: number): boolean;
  readonly uvs?: Float32Array;
  /** Before 2.8, a face could name an image without any material. */
  imageOf?(face: number): BlendStruct | undefined;
}

export interface BlendMesh extends Faces, Polygons {
  readonly colors?: CornerAttribute;
  readonly hasCustomNormals: boolean;
}

/** Reads a mesh in any of the three forms that Blender has stored them in. */
export function readMesh(file: BlendFile, mesh: BlendStruct): BlendMesh | undefined {
  const layers = new Layers(file, mesh);
  const faces = mesh.number('totpoly') > 0 ? readPolygons(file, mesh, layers) : readQuads(mesh, layers);
  if (!faces) return undefined;
  const count = mesh.number('totvert');
  const layer = layers.named('position');
  const positions = layer
    ? layers.values(layer, Float32Array, count, 3)
    : layers.structs('mvert', M_VERT)?.column(Float32Array, 'co', count, 3);
  const { corners, starts } = faces;
  if (
    !positions?.every(Number.isFinite) ||
    corners.some((vertex) => vertex < 0 || vertex >= count) ||
    starts.some((start, face) => (face === 0 ? start !== 0 : start <= starts[face - 1])) ||
    starts.at(-1) !== corners.length
  ) {
    return file.reader.fail(`The mesh "${mesh.name}" is corrupt: its faces do not fit its vertices.`);
  }
  const hasCustomNormals = layers.all.some(({ name, type }) => name === 'custom_normal' || type === CUSTOM_NORMALS);
  return { ...faces, positions, colors: readColors(layers, count, corners), hasCustomNormals };
}

/** From 2.63. Its structs gave way to plain arrays in 4.0. */
function readPolygons(file: BlendFile, mesh: BlendStruct, layers: Layers): Faces {
  const [faceCount, cornerCount, edgeCount] = ['totpoly', 'totloop', 'totedge'].map((field) => mesh.number(field));
  const fail = (): never => file.reader.fail(`The mesh "${mesh.name}" is corrupt: it lacks its faces.`);
  const read = (
    name: string,
    Type: typeof Int32Array | typeof Uint8Array,
    count: number,
  ): ArrayLike<number> | undefined => {
    const layer = layers.named(name);
    return layer && layers.values<Int32Array | Uint8Array>(layer, Type, count);
  };
  // These layers' sizes are what limits the counts, so none may be stored as a single value for all elements.
  if (layers.all.some(({ name, single }) => single && /^(position|\.corner_)/.test(name))) fail();

  const offsets = mesh.target('poly_offset_indices');
  const polygons = offsets ? undefined : (layers.structs('mpoly', M_POLY) ?? fail());
  const loops = layers.structs('mloop', M_LOOP);
  const corners =
    (read('.corner_vert', Int32Array, cornerCount) as Int32Array) ??
    loops?.column(Int32Array, 'v', cornerCount) ??
    fail();
  const uvLayer = layers.rendered([FLOAT_2, M_LOOP_UV], 'default_uv_map_attribute', CORNER);
  const uvs =
    uvLayer?.type === M_LOOP_UV
      ? file.structIn(uvLayer.data).column(Float32Array, 'uv', cornerCount, 2)
      : uvLayer && layers.values(uvLayer, Float32Array, cornerCount, 2);
  const edges = read('.corner_edge', Int32Array, cornerCount) ?? loops?.column(Int32Array, 'e', cornerCount);
  const sharpEdges =
    read('sharp_edge', Uint8Array, Math.min(edgeCount, file.reader.bytes.length)) ??
    layers
      .structs('medge', M_EDGE)
      ?.column(Int32Array, 'flag', edgeCount)
      .map((flag) => flag & SHARP_EDGE);
  const isSharp = (corner: number): boolean => Boolean(edges && sharpEdges?.[edges[corner]]);

  if (offsets) {
    const starts = layers.values({ name: 'faces', data: offsets, single: false }, Int32Array, faceCount + 1);
    const sharpFaces = read('sharp_face', Uint8Array, faceCount);
    const slots = read('material_index', Int32Array, faceCount);
    return { corners, starts, uvs, slots, isSharp, isSmooth: (face) => !sharpFaces?.[face] };
  }
  const [firsts, sizes, flags, slots] = ['loopstart', 'totloop', 'flag', 'mat_nr'].map((field) =>
    (polygons as BlendStruct).column(Int32Array, field, faceCount),
  );
  // Faces need not be in the order of their corners.
  const order = Array.from(firsts.keys()).sort((a, b) => firsts[a] - firsts[b]);
  const last = order[faceCount - 1];
  const starts = Int32Array.from([...order.map((face) => firsts[face]), firsts[last] + sizes[last]]);
  const images = mesh.ref('mtpoly');
  return {
    corners,
    starts,
    uvs,
    slots: order.map((face) => slots[face]),
    isSharp,
    isSmooth: (face) => (flags[order[face]] & SMOOTH_FACE) > 0,
    imageOf: (face) => images?.at(order[face]).ref('tpage'),
  };
}

/** Before 2.63. A face whose fourth vertex is 0 is a triangle. */
function readQuads(mesh: BlendStruct, layers: Layers): Faces | undefined {
  const count = mesh.number('totface');
  const quads = layers.structs('mface', M_FACE);
  if (!quads || count === 0) return undefined;
  const [flags, slots, ...vertices] = ['flag', 'mat_nr', 'v1', 'v2', 'v3', 'v4'].map((field) =>
    quads.column(Int32Array, field, count),
  );
  const textured = layers.structs('mtface', M_TFACE) ?? mesh.ref('tface');
  const quadUvs = textured?.column(Float32Array, 'uv', count, 8);
  const starts = new Int32Array(count + 1);
  for (let face = 0; face < count; face++) starts[face + 1] = starts[face] + (vertices[3][face] === 0 ? 3 : 4);
  const corners = new Int32Array(starts[count]);
  const uvs = quadUvs && new Float32Array(corners.length * 2);
  for (let face = 0; face < count; face++) {
    const size = starts[face + 1] - starts[face];
    for (let i = 0; i < size; i++) corners[starts[face] + i] = vertices[i][face];
    if (quadUvs) uvs?.set(quadUvs.subarray(face * 8, face * 8 + size * 2), starts[face] * 2);
  }
  return {
    corners,
    starts,
    uvs,
    slots,
    isSmooth: (face) => (flags[face] & SMOOTH_FACE) > 0,
    imageOf: (face) => textured?.at(face).ref('tpage'),
  };
}

function readColors(layers: Layers, vertexCount: number, corners: Int32Array): CornerAttribute | undefined {
  const layer = layers.rendered([BYTE_COLOR, FLOAT_COLOR], 'default_color_attribute');
  if (layer?.domain !== POINT && layer?.domain !== CORNER) return undefined;
  const count = layer.domain === POINT ? vertexCount : corners.length;
  // Older versions leave the alpha of colours at zero.
  const values =
    layer.type === FLOAT_COLOR
      ? layers.values(layer, Float32Array, count, 4)
      : new Float32Array(layers.values(layer, Uint8Array, count, 4)).map((byte, i) =>
          i % 4 === 3 ? 1 : srgbToLinear(byte / 255),
        );
  return { name: 'Color', components: 4, values, indices: layer.domain === POINT ? corners : undefined };
}
