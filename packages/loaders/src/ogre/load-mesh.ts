import { type AssetInfo, AssetNotFoundError, Geometry, generateNormals, Mesh, type MeshMode, Node } from '@engine/core';
import { Element } from './element.js';
import { beside, OgreMaterials } from './materials.js';
import type { Skeleton } from './skeleton.js';

const MODES = new Map<string, MeshMode>([
  ['triangle_list', 'Triangles'],
  ['triangle_strip', 'TriangleStrip'],
  ['triangle_fan', 'TriangleFan'],
  ['line_list', 'Lines'],
  ['line_strip', 'LineStrip'],
  ['point_list', 'Points'],
]);

export function loadMesh(file: AssetInfo): Promise<Node> {
  return buildMesh(file, Element.parse(file.text(), file.path, 'mesh'), file.path, new OgreMaterials(file));
}

/** `path` is the mesh's, and `file` is the mesh or the scene that names it. `chosen` replaces materials, by submesh. */
export async function buildMesh(
  file: AssetInfo,
  root: Element,
  path: string,
  materials: OgreMaterials,
  chosen: ReadonlyMap<number, string> = new Map(),
): Promise<Node> {
  const model = new Node(path);
  const skeleton = await findSkeleton(file, root, path);
  const readSkinned = (geometry: Element, owner: Element): Mesh => {
    const mesh = readVertices(geometry);
    skeleton?.weigh(mesh, owner.all('boneassignments', 'vertexboneassignment'));
    return mesh;
  };
  const sharedGeometry = root.first('sharedgeometry');
  let shared: Mesh | undefined;
  const names = new Map(
    root.all('submeshnames', 'submeshname').map((each) => [each.number('index'), each.text('name')]),
  );
  const levels = root.all('levelofdetail', 'lodgenerated', 'lodfacelist');
  if (root.all('poses', 'pose').length > 0) file.warn('poses and their animations are left out.');

  for (const [index, submesh] of root.all('submeshes', 'submesh').entries()) {
    const own = submesh.first('geometry');
    let mesh: Mesh;
    if (sharedGeometry && (!own || submesh.flag('usesharedvertices', false))) {
      shared ??= readSkinned(sharedGeometry, root);
      mesh = shared.clone();
    } else mesh = readSkinned(own ?? submesh.fail('has no vertices'), submesh);

    const operation = submesh.attribute('operationtype') ?? 'triangle_list';
    mesh.mode = MODES.get(operation) ?? submesh.fail(`has the unknown operation "${operation}"`);
    const faceLists = [...submesh.all('faces'), ...levels.filter((level) => level.number('submeshindex') === index)];
    if (faceLists.length > 0) mesh.setLodLevels(faceLists.map((faces) => readIndices(faces, mesh)));
    const hasFaces = mesh.mode.startsWith('Triangle');
    if (hasFaces && !mesh.hasAttribute('Normal')) generateNormals(mesh);

    const materialName = chosen.get(index) ?? submesh.attribute('material') ?? '';
    const material = await materials.get(materialName, path, mesh);
    model.attachChild(new Geometry(names.get(index) ?? (materialName || `submesh ${index}`), mesh, material));
  }
  skeleton?.addTo(model);
  return model;
}

async function findSkeleton(file: AssetInfo, root: Element, path: string): Promise<Skeleton | undefined> {
  const name = root.first('skeletonlink')?.attribute('name');
  if (!name) return undefined;
  const { Skeleton } = await import('./skeleton.js');
  const read = async (found: string): Promise<Skeleton> => new Skeleton(await file.assets.loadText(found), found);
  const reference = xmlNameOf(name);
  try {
    return await read(beside(file, path, reference)).catch((error) => {
      if (error instanceof AssetNotFoundError) return file.find(reference, read);
      throw error;
    });
  } catch (error) {
    if (!(error instanceof AssetNotFoundError)) throw error;
    file.warn(`it has no skeleton, and so no animation. ${error.message}`);
    return undefined;
  }
}

/** Ogre's files name the binary twins of their companions. */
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
    add('Color', 'colour_diffuse', 0, (element) => {
      const channels = element.text('value').trim().split(/\s+/).map(Number);
      return [0, 1, 2, 3].map((i) => (Number.isFinite(channels[i]) ? channels[i] : 1));
    });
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
