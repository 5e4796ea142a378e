import { type AssetInfo, Mesh } from '@engine/core';
import { cornerNormals } from '../../shared/corner-normals.js';
import type { Allowance } from '../../shared/limits.js';
import { type CornerAttribute, PolygonMesher } from '../../shared/polygons.js';
import { refuse, type Warnings } from '../../shared/warnings.js';
import type { Lists, Table } from './table.js';
import { readColors, type Vertices } from './vertices.js';

export interface MeshContext {
  readonly file: AssetInfo;
  readonly tables: ReadonlyMap<string, Table>;
  readonly vertices: Vertices;
  readonly allowance: Allowance;
  readonly warnings: Warnings;
}

export interface Part {
  readonly mesh: Mesh;
  /** Which of the header's textures it has. */
  readonly texture?: number;
}

/** What a corner takes while a mesh is made of it. */
const CORNER_BYTES = 80;
/** Sharper edges stay sharp, where the file has no normals. */
const CREASE_ANGLE = (50 * Math.PI) / 180;
/** docs/formats.md states this limit. */
const MOST_TEXTURES = 256;

export function buildFaces(context: MeshContext): Part[] {
  const { file, tables, vertices, warnings } = context;
  const table = tables.get('face')?.count ? tables.get('face') : undefined;
  const strips = tables.get('tristrips');
  const lists = table ? indicesOf(file, table) : strips && trianglesOf(indicesOf(file, strips), context.allowance);
  if (!lists) return [];
  const { starts } = lists;
  const corners = checkedCorners(context, lists, 'Face');
  const polygons = { positions: vertices.positions, corners, starts };
  const perVertex = (attribute: CornerAttribute | undefined): CornerAttribute | undefined =>
    attribute && { ...attribute, indices: corners };
  const normals = perVertex(vertices.normals) ?? {
    name: 'Normal',
    components: 3,
    values: cornerNormals(polygons, { blends: () => true, creaseAngle: CREASE_ANGLE }),
  };
  const colors = perVertex(vertices.colors) ?? perFace(table && readColors(table), starts);
  const uvs = cornerUvs(table?.lists.get('texcoord'), starts) ?? perVertex(vertices.uvs);

  const textureOf = table?.find('texnumber') && table.reader(['texnumber']);
  const groups = new Map<number, number[]>();
  for (const face of usableFaces(context, corners, starts, 3)) {
    const texture = textureOf?.(face)[0] ?? 0;
    if (!groups.has(texture)) groups.set(texture, []);
    if (groups.size > MOST_TEXTURES) refuse(file, `Its faces name more than ${MOST_TEXTURES} textures, the limit.`);
    groups.get(texture)?.push(face);
  }
  if (table && strips?.count) warnings.add(file, 'it has faces, so its triangle strips are left out.');
  const attributes = [normals, colors, uvs].filter((each) => each !== undefined);
  const mesher = new PolygonMesher(polygons);
  return [...groups].map(([texture, faces]) => ({ texture, mesh: mesher.build(faces, attributes) }));
}

export function buildEdges(context: MeshContext): Part[] {
  const { file, tables, vertices } = context;
  const table = tables.get('edge');
  if (!table?.count) return [];
  const names = table.find('vertex1 vertex2');
  const lists = names ? pairsOf(table, names) : indicesOf(file, table);
  const { starts } = lists;
  const corners = checkedCorners(context, lists, 'Edge');
  const colors = perFace(readColors(table), starts) ?? (vertices.colors && { ...vertices.colors, indices: corners });
  const mesher = new PolygonMesher({ positions: vertices.positions, corners, starts });
  return [{ mesh: mesher.build(usableFaces(context, corners, starts, 2), colors ? [colors] : [], 'Lines') }];
}

export function buildPoints({ file, vertices, warnings }: MeshContext): Part {
  const { positions, lost, normals, colors } = vertices;
  const lostCount = lost.reduce((sum, each) => sum + each, 0);
  if (lostCount > 0) warnings.add(file, `${lostCount} points are left out, for their positions are not finite.`);
  const mesh = new Mesh('Points');
  for (const attribute of [{ name: 'Position', components: 3, values: positions }, normals, colors]) {
    if (!attribute) continue;
    const { name, components, values } = attribute;
    mesh.setBuffer(
      name,
      components,
      lostCount > 0 ? values.filter((_, i) => !lost[Math.floor(i / components)]) : values,
    );
  }
  return { mesh };
}

function indicesOf(file: AssetInfo, { lists }: Table): Lists {
  const indices = lists.get('vertex_indices') ?? lists.get('vertex_index');
  return indices ?? refuse(file, 'Its faces or edges lack the list "vertex_indices".');
}

function pairsOf(table: Table, names: string[]): Lists {
  const read = table.reader(names);
  const values = new Float64Array(2 * table.count);
  for (let row = 0; row < table.count; row++) values.set(read(row), 2 * row);
  return { values, starts: Int32Array.from({ length: table.count + 1 }, (_, row) => 2 * row) };
}

/** An index of -1 starts a new strip. */
function trianglesOf({ values, starts }: Lists, allowance: Allowance): Lists {
  allowance.spend(28 * values.length, 'Its triangle strips');
  const corners = new Float64Array(3 * values.length);
  let count = 0;
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let at = starts[row], run = 0; at < starts[row + 1]; at++) {
      run = values[at] === -1 ? 0 : run + 1;
      const [a, b, c] = [values[at - 2], values[at - 1], values[at]];
      if (run >= 3 && a !== b && b !== c && a !== c) corners.set(run % 2 ? [a, b, c] : [b, a, c], 3 * count++);
    }
  }
  return { values: corners, starts: Int32Array.from({ length: count + 1 }, (_, face) => 3 * face) };
}

function checkedCorners(
  { file, vertices, allowance }: MeshContext,
  { values, starts }: Lists,
  kind: string,
): Int32Array {
  const count = starts[starts.length - 1];
  allowance.spend(count * CORNER_BYTES, `Its list of ${count} corners`);
  const corners = new Int32Array(values.subarray(0, count));
  const { length } = vertices.lost;
  for (let corner = 0; corner < count; corner++) {
    if (corners[corner] === values[corner] && corners[corner] >= 0 && corners[corner] < length) continue;
    const face = starts.findIndex((start) => start > corner) - 1;
    refuse(file, `${kind} ${face} names the vertex ${values[corner]}, but there are ${length}, counted from 0.`);
  }
  return corners;
}

function usableFaces(
  { file, vertices, warnings }: MeshContext,
  corners: Int32Array,
  starts: Int32Array,
  least: number,
): number[] {
  const faces: number[] = [];
  for (let face = 0; face + 1 < starts.length; face++) {
    let lost = 0;
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) lost |= vertices.lost[corners[corner]];
    if (lost) warnings.add(file, 'faces and edges at a position that is not finite are left out.');
    else if (starts[face + 1] - starts[face] < least)
      warnings.add(file, 'faces and edges with too few corners are left out.');
    else faces.push(face);
  }
  return faces;
}

function perFace(attribute: CornerAttribute | undefined, starts: Int32Array): CornerAttribute | undefined {
  if (!attribute) return undefined;
  const indices = new Int32Array(starts[starts.length - 1]);
  for (let face = 0; face + 1 < starts.length; face++) indices.fill(face, starts[face], starts[face + 1]);
  return { ...attribute, indices };
}

/** A face's list has two numbers for each of its corners, or none. */
function cornerUvs(lists: Lists | undefined, starts: Int32Array): CornerAttribute | undefined {
  if (!lists?.values.length) return undefined;
  const values = new Float32Array(2 * starts[starts.length - 1]);
  for (let face = 0; face + 1 < starts.length; face++) {
    const length = Math.min(2 * (starts[face + 1] - starts[face]), lists.starts[face + 1] - lists.starts[face]);
    for (let i = 0; i < length; i++) values[2 * starts[face] + i] = lists.values[lists.starts[face] + i] || 0;
  }
  return { name: 'TexCoord', components: 2, values };
}
