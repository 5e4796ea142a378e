import type { Mesh } from '@engine/core';
import { mat3, mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { cornerNormals } from '../shared/corner-normals.js';
import { groupBy } from '../shared/group-by.js';
import { type CornerAttribute, PolygonMesher, type Polygons } from '../shared/polygons.js';
import { srgbToLinear } from '../shared/srgb.js';
import type { FbxDocument, FbxObject } from './document.js';
import type { FbxRecord } from './record.js';

const MAPPINGS = /^(ByPolygon(Vertex)?|ByVert(ex|ice)|ByControlPoint|AllSame|NoMappingInformation)$/;
const REFERENCES = /^(Direct|Index|IndexToDirect)$/;

/** The faces of a geometry that share a material. */
export interface Part {
  /** Among the materials of a model that shows it. */
  readonly material: number;
  readonly mesh: Mesh;
  /** The file's point that each vertex stands at. */
  readonly points: Float32Array;
}

/** `placement` is baked into the vertices. */
export function readParts(document: FbxDocument, geometry: FbxObject, placement?: ReadonlyMat4): Part[] {
  const { record } = geometry;
  const polygons = readPolygons(document, geometry);
  const { positions, corners, starts } = polygons;
  document.allowance.spend(corners.length * 16, `The mesh "${geometry.name}"`);
  const faceOf = new Int32Array(corners.length);
  for (let face = 0; face + 1 < starts.length; face++) faceOf.fill(face, starts[face], starts[face + 1]);

  /** The entry of a layer for each corner. */
  const entriesOf = (layer: FbxRecord): Int32Array => {
    const mapping = layer.word('MappingInformationType', MAPPINGS);
    layer.word('ReferenceInformationType', REFERENCES);
    if (mapping === 'ByPolygonVertex') return corners.map((_, corner) => corner);
    if (mapping === 'ByPolygon') return faceOf;
    return /^By(Vert|ControlPoint)/.test(mapping) ? corners : new Int32Array(corners.length);
  };
  const read = (
    layer: FbxRecord,
    name: string,
    components: number,
    list: string,
    indexList: string,
  ): CornerAttribute => {
    // Exporters write NaN for the normals and coordinates of faces without area.
    const values = Float32Array.from(layer.numbers(list)).map((value) => (Number.isFinite(value) ? value : 0));
    const through = layer.text('ReferenceInformationType') === 'Direct' ? [] : layer.numbers(indexList);
    let complete = true;
    const indices = entriesOf(layer).map((entry) => {
      const index = through.length > 0 ? through[entry] : entry;
      if (index >= 0 && (index + 1) * components <= values.length) return index;
      // -1 marks a corner that was never mapped.
      complete &&= index === -1;
      return -1;
    });
    if (!complete && values.length > 0) layer.warn(`some corners have no value in ${list}, and get zeros.`);
    return { name, components, values, indices };
  };

  const layer = record.child('LayerElementNormal');
  let normals = layer && read(layer, 'Normal', 3, 'Normals', 'NormalsIndex');
  if (!normals?.values.some(Boolean)) {
    normals = {
      name: 'Normal',
      components: 3,
      values: cornerNormals(polygons, { blends: () => true, creaseAngle: Math.PI / 3 }),
    };
  }
  const uvs = record.all('LayerElementUV').slice(0, 4);
  const attributes = [
    normals,
    ...uvs.map((each, i) => read(each, i ? `TexCoord${i + 1}` : 'TexCoord', 2, 'UV', 'UVIndex')),
  ];
  for (const colors of record.all('LayerElementColor').slice(0, 1)) {
    const stored = read(colors, 'Color', 4, 'Colors', 'ColorIndex');
    attributes.push({
      ...stored,
      values: stored.values.map((value, i) => (i % 4 === 3 ? value : srgbToLinear(value))),
    });
  }
  const pointNumbers = Float32Array.from({ length: positions.length / 3 }, (_, point) => point);
  attributes.push({ name: 'Point', components: 1, values: pointNumbers, indices: corners });
  if (placement) {
    transformAll(positions, (point) => vec3.transformMat4(point, point, placement));
    turnNormals(normals.values, placement, true);
  }

  const materials = record.child('LayerElementMaterial');
  const [chosen, entries] = materials ? [materials.numbers('Materials'), entriesOf(materials)] : [];
  const drawn = [...starts.keys()].filter((face) => starts[face + 1] - starts[face] >= 3);
  const faces = groupBy(drawn, (face) => Math.max(chosen?.[entries?.[starts[face]] ?? 0] || 0, 0));
  const mesher = new PolygonMesher(polygons);
  return [...faces].map(([material, list]) => {
    const mesh = mesher.build(list, attributes);
    const points = mesh.getAttribute('Point')?.read(1) as Float32Array;
    mesh.clearBuffer('Point');
    if (placement && mat4.determinant(placement) < 0) mesh.setIndices(mesh.readTriangles().reverse());
    return { material, mesh, points };
  });
}

/** The last corner of each face has its bits inverted. */
function readPolygons(document: FbxDocument, geometry: FbxObject): Polygons {
  const stored = document.floats(geometry, geometry.record, 'Vertices');
  const positions = stored.subarray(0, stored.length - (stored.length % 3));
  const corners = Int32Array.from(geometry.record.numbers('PolygonVertexIndex'));
  const starts = [0];
  for (let corner = 0; corner < corners.length; corner++) {
    if (corners[corner] < 0 || corner === corners.length - 1) starts.push(corner + 1);
    if (corners[corner] < 0) corners[corner] = ~corners[corner];
    if (corners[corner] * 3 < positions.length) continue;
    (geometry.record.listOf('PolygonVertexIndex') as FbxRecord).fail(
      `The mesh "${geometry.name}" uses the point ${corners[corner]}, but has only ${positions.length / 3}.`,
    );
  }
  return { positions, corners, starts: Int32Array.from(starts) };
}

export function transformAll(vectors: Float32Array, transform: (vector: vec3) => void): void {
  for (let at = 0; at + 3 <= vectors.length; at += 3) transform(vectors.subarray(at, at + 3));
}

/** Offsets of normals keep their lengths, and normals become unit. */
export function turnNormals(normals: Float32Array, placement: ReadonlyMat4, unit: boolean): void {
  const matrix = mat3.normalFromMat4(mat3.create(), placement) ?? mat3.create();
  transformAll(normals, (normal) => {
    const length = unit ? 1 : vec3.length(normal);
    vec3.scale(normal, vec3.normalize(normal, vec3.transformMat3(normal, normal, matrix)), length);
  });
}
