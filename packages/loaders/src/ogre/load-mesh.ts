import { type AssetInfo, AssetNotFoundError, Geometry, generateNormals, Mesh, type MeshMode, Node } from '@engine/core';
import { parseNumber, quote } from '../shared/text.js';
import { Warnings } from '../shared/warnings.js';
import { Element } from './element.js';
import { OgreMaterials } from './materials.js';
import type { Skeleton } from './skeleton.js';
import { MESH } from './vocabularies.js';

const MODES = new Map<string, MeshMode>([
  ['triangle_list', 'Triangles'],
  ['triangle_strip', 'TriangleStrip'],
  ['triangle_fan', 'TriangleFan'],
  ['line_list', 'Lines'],
  ['line_strip', 'LineStrip'],
  ['point_list', 'Points'],
]);

/** What the meshes of one load share. `file` is the mesh, or the scene that names it. */
export interface Context {
  readonly file: AssetInfo;
  readonly warnings: Warnings;
  readonly materials: OgreMaterials;
}

export function loadMesh(file: AssetInfo): Promise<Node> {
  const warnings = new Warnings(file);
  const root = Element.parse(file.text(), file.path, MESH, warnings);
  return buildMesh({ file, warnings, materials: new OgreMaterials(file, warnings) }, root);
}

/** `chosen` replaces materials, by submesh. */
export async function buildMesh(
  context: Context,
  root: Element,
  chosen: ReadonlyMap<number, string> = new Map(),
): Promise<Node> {
  const model = new Node(root.path);
  const skeleton = await findSkeleton(context, root);
  const readSkinned = (geometry: Element, owner: Element): Mesh => {
    const mesh = readVertices(geometry);
    skeleton?.weigh(mesh, owner.all('boneassignments', 'vertexboneassignment'));
    return mesh;
  };
  const sharedGeometry = root.first('sharedgeometry');
  let shared: Mesh | undefined;
  const submeshes = root.all('submeshes', 'submesh');
  const indexOf = (element: Element, attribute: string): number => {
    const index = element.number(attribute);
    if (!submeshes[index]) element.warn(`is ignored, for there is no submesh ${index}`);
    return index;
  };
  const names = new Map(
    root.all('submeshnames', 'submeshname').map((each) => [indexOf(each, 'index'), each.text('name')]),
  );
  const faceLists = submeshes.map((submesh) => submesh.all('faces'));
  for (const level of root.all('levelofdetail', 'lodgenerated', 'lodfacelist'))
    faceLists[indexOf(level, 'submeshindex')]?.push(level);

  const sharing: Mesh[] = [];
  const meshes = submeshes.map((submesh, index) => {
    const own = submesh.first('geometry');
    let mesh: Mesh;
    if (sharedGeometry && (submesh.flag('usesharedvertices', !own) || !own)) {
      shared ??= readSkinned(sharedGeometry, root);
      mesh = shared.clone();
      sharing.push(mesh);
    } else mesh = readSkinned(own ?? submesh.fail('has no vertices'), submesh);

    const operation = submesh.attribute('operationtype') ?? 'triangle_list';
    mesh.mode = MODES.get(operation) ?? submesh.fail(`has the unknown operation "${operation}"`);
    if (faceLists[index].length > 0) mesh.setLodLevels(faceLists[index].map((faces) => readIndices(faces, mesh)));
    return mesh;
  });
  addSharedNormals(sharing.filter(lacksNormals));
  for (const mesh of meshes.filter(lacksNormals)) generateNormals(mesh);

  for (const [index, submesh] of submeshes.entries()) {
    const mesh = meshes[index];
    const materialName = chosen.get(index) ?? submesh.attribute('material') ?? '';
    const material = await context.materials.get(materialName, submesh, mesh);
    model.attachChild(new Geometry(names.get(index) ?? (materialName || `submesh ${index}`), mesh, material));
  }
  skeleton?.addTo(model);
  return model;
}

function lacksNormals(mesh: Mesh): boolean {
  return mesh.mode.startsWith('Triangle') && !mesh.hasAttribute('Normal');
}

/** One set for meshes of the same vertices, unless their faces disagree so that vertices would have to be split. */
function addSharedNormals(meshes: readonly Mesh[]): void {
  if (meshes.length < 2) return;
  const whole = new Mesh().setBuffer('Position', 3, meshes[0].readPositions());
  generateNormals(whole.setIndices(Uint32Array.from(meshes.flatMap((mesh) => [...mesh.readTriangles()]))));
  const normals = whole.getAttribute('Normal')?.vertexBuffer;
  if (normals?.elementCount === meshes[0].vertexCount) for (const mesh of meshes) mesh.addVertexBuffer(normals);
}

async function findSkeleton({ file, warnings }: Context, root: Element): Promise<Skeleton | undefined> {
  const link = root.first('skeletonlink');
  const name = link?.attribute('name');
  if (!link || !name) return void link?.warn('names no skeleton');
  const { Skeleton } = await import('./skeleton.js');
  const read = async (path: string): Promise<Skeleton> =>
    new Skeleton(await file.assets.loadText(path), path, warnings);
  try {
    return await file.find(xmlNameOf(name), read, { namedIn: root.path });
  } catch (error) {
    if (!(error instanceof AssetNotFoundError)) throw error;
    return void warnings.add(link, `it has no skeleton, and so no animation. ${error.message}`);
  }
}

/** Ogre's XML files refer to each other by the names of their binary forms. This gives the XML file's name. */
export function xmlNameOf(name: string): string {
  return /xml$/i.test(name) ? name : `${name}.xml`;
}

function readVertices(geometry: Element): Mesh {
  const mesh = new Mesh();
  const buffers = geometry.all('vertexbuffer').map((buffer) => ({ buffer, vertices: buffer.all('vertex') }));
  const count = buffers[0]?.vertices.length ?? 0;
  let uvSets = 0;
  for (const { buffer, vertices } of buffers) {
    if (vertices.length !== count) buffer.fail(`has ${vertices.length} vertices, and the first has ${count}`);
    const add = (name: string, tag: string, nth: number, read: (element: Element) => number[]): void => {
      if (!vertices[0]?.all(tag)[nth]) return;
      const values = vertices.flatMap((vertex) => read(vertex.all(tag)[nth] ?? vertex.fail(`lacks <${tag}>`)));
      mesh.setBuffer(name, values.length / count, new Float32Array(values));
    };
    const xyz = (element: Element): number[] => [element.number('x'), element.number('y'), element.number('z')];
    add('Position', 'position', 0, xyz);
    add('Normal', 'normal', 0, xyz);
    add('Tangent', 'tangent', 0, (element) => [...xyz(element), element.number('w', 1)]);
    add('Color', 'colour_diffuse', 0, readColor);
    for (let set = 0; set < (vertices[0]?.all('texcoord').length ?? 0) && uvSets < 8; set++, uvSets++) {
      add(uvSets === 0 ? 'TexCoord' : `TexCoord${uvSets + 1}`, 'texcoord', set, (uv) => [
        uv.number('u'),
        uv.number('v', 0),
      ]);
    }
  }
  if (count === 0) return mesh.setBuffer('Position', 3, new Float32Array(0));
  return mesh.hasAttribute('Position') ? mesh : geometry.fail('has no positions');
}

function readColor(element: Element): number[] {
  const text = element.text('value');
  const channels = text.trim().split(/\s+/).map(parseNumber);
  if (channels.length < 3 || channels.length > 4 || channels.some(Number.isNaN))
    element.warn(`has ${quote(text)}, not three or four numbers. What is missing is read as 1`);
  return [0, 1, 2, 3].map((i) => (Number.isFinite(channels[i]) ? channels[i] : 1));
}

/** After the first face of a strip or fan, each gives one vertex. */
function readIndices(faces: Element, mesh: Mesh): Uint32Array {
  const { vertexCount, mode } = mesh;
  const required = mode === 'Triangles' ? 3 : mode === 'Lines' ? 2 : 1;
  const indices: number[] = [];
  for (const face of faces.all('face')) {
    for (let corner = 1; corner <= required || (corner <= 3 && face.attribute(`v${corner}`)); corner++) {
      indices.push(face.index(`v${corner}`, vertexCount));
    }
  }
  return new Uint32Array(indices);
}
