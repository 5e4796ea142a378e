import { type AssetInfo, Geometry, type Mesh, Node, type Spatial } from '@engine/core';
import { cornerNormals } from '../shared/corner-normals.js';
import { type CornerAttribute, PolygonMesher, type Polygons } from '../shared/polygons.js';
import { srgbToLinear } from '../shared/srgb.js';
import { Warnings } from '../shared/warnings.js';
import { ObjMaterials } from './materials.js';
import { ObjFile, type ObjPart } from './parse-obj.js';

export async function loadObj(file: AssetInfo): Promise<Spatial> {
  const warnings = new Warnings(file);
  const obj = new ObjFile(file, warnings);
  const materials = new ObjMaterials(file, warnings);
  await materials.readLibraries(obj.libraries);
  const meshes = new MeshBuilder(obj);
  const geometries = await Promise.all(
    [...obj.parts.values()].map(async (part) => {
      const mesh = meshes.build(part);
      const transform = mesh.hasAttribute('TexCoord') && materials.uvTransformOf(part.material);
      if (transform) {
        const uvs = mesh.getAttribute('TexCoord')?.read(2) as Float32Array;
        mesh.setBuffer(
          'TexCoord',
          2,
          uvs.map((value, i) => value * transform.scale[i % 2] + transform.offset[i % 2]),
        );
      }
      const material = await materials.get(part, mesh.hasAttribute('Color'));
      return new Geometry(part.name || part.material || file.path, mesh, material);
    }),
  );
  const root = new Node(file.path);
  for (const geometry of geometries) root.attachChild(geometry);
  return root;
}

class MeshBuilder {
  readonly #obj: ObjFile;
  readonly #polygons: Polygons;
  readonly #mesher: PolygonMesher;
  readonly #uvs: Required<CornerAttribute>;
  readonly #normals: Required<CornerAttribute>;
  readonly #colors: CornerAttribute | undefined;
  #completedNormals: CornerAttribute | undefined;

  constructor(obj: ObjFile) {
    const { positions, uvs, normals, colors, starts } = obj;
    const corners = positions.indices.values;
    this.#obj = obj;
    this.#polygons = { positions: positions.values.values, corners, starts: starts.values };
    this.#mesher = new PolygonMesher(this.#polygons);
    this.#uvs = { name: 'TexCoord', components: 2, values: uvs.values.values, indices: uvs.indices.values };
    this.#normals = { name: 'Normal', components: 3, values: normals.values.values, indices: normals.indices.values };
    if (colors.length > 0) {
      const scale = colors.values.some((value) => value >= 2) ? 255 : 1;
      const values = colors.values.map((value) => (Number.isNaN(value) ? 1 : srgbToLinear(value / scale)));
      this.#colors = { name: 'Color', components: 3, values, indices: corners };
    }
    // A normal without a direction is as good as none.
    const { values, indices } = this.#normals;
    for (let corner = 0; corner < indices.length; corner++) {
      const at = indices[corner] * 3;
      if (at >= 0 && !(values[at] || values[at + 1] || values[at + 2])) indices[corner] = -1;
    }
  }

  build({ faces, mode }: ObjPart): Mesh {
    const attributes: CornerAttribute[] = [];
    if (this.#someCorner(faces, this.#uvs, true)) attributes.push(this.#uvs);
    if (!this.#someCorner(faces, this.#normals, false)) attributes.push(this.#normals);
    else if (mode === 'Triangles') attributes.push(this.#completeNormals());
    if (this.#colors) attributes.push(this.#colors);
    return this.#mesher.build(faces, attributes, mode);
  }

  /** Whether a corner of the faces has, or lacks, a value. */
  #someCorner(faces: readonly number[], { indices }: Required<CornerAttribute>, has: boolean): boolean {
    const { starts } = this.#polygons;
    for (const face of faces) {
      for (let corner = starts[face]; corner < starts[face + 1]; corner++)
        if (indices[corner] >= 0 === has) return true;
    }
    return false;
  }

  /** The file's normals, and where it has none, those that its smoothing groups give. */
  #completeNormals(): CornerAttribute {
    if (this.#completedNormals) return this.#completedNormals;
    const groups = this.#obj.smoothingGroups.values;
    const blends = (face: number, other: number): boolean => groups[face] !== 0 && groups[face] === groups[other];
    const values = cornerNormals(this.#polygons, { blends });
    const given = this.#normals;
    for (let corner = 0; corner < given.indices.length; corner++) {
      const from = given.indices[corner] * 3;
      for (let axis = 0; axis < 3 && from >= 0; axis++) values[corner * 3 + axis] = given.values[from + axis];
    }
    this.#completedNormals = { name: 'Normal', components: 3, values };
    return this.#completedNormals;
  }
}
