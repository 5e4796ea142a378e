import { mat3, mat4, type ReadonlyMat4, vec3 } from 'gl-matrix';
import { viewIndices } from '../../data/mesh/index-buffer.js';
import { Mesh, requireAttribute } from '../../data/mesh/mesh.js';
import type { VertexAttribute } from '../../data/mesh/vertex-attribute.js';

/** The attributes that a transform changes. All others are copied as they are. */
const SPATIAL = ['Position', 'Normal', 'Tangent', 'Binormal'];

const linear: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const forNormals: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];
const vector: vec3 = [0, 0, 0];

/** What is read from a source mesh, once however many parts use it. */
interface Source {
  readonly mesh: Mesh;
  readonly version: number;
  readonly triangles: Uint32Array;
  /** The values of each of the merged mesh's attributes. */
  readonly values: readonly Float32Array[];
}

interface Part {
  readonly source: Source;
  readonly firstVertex: number;
  readonly firstIndex: number;
  readonly matrix: mat4;
  mirrored: boolean;
}

/** Equal for meshes that can be merged with each other; undefined for one that merging would spoil. */
export function mergeKey(mesh: Mesh): string | undefined {
  const { attributes } = mesh;
  const plain = mesh.triangleCount > 0 && mesh.drawKind === 'batched' && mesh.lodLevelCount === 1;
  // Values pass through floats, which cannot hold every 32-bit integer.
  const copyable = attributes.every(({ name, format }) => !/Bone|Joint|Morph/.test(name) && !format.endsWith('int32'));
  if (!plain || !copyable || !mesh.hasAttribute('Position')) return undefined;
  return attributes
    .map(
      (attribute) => `${attribute.name} ${SPATIAL.includes(attribute.name) || attribute.format} ${widthOf(attribute)}`,
    )
    .sort()
    .join();
}

/** Meshes of one `mergeKey`, each under a transform of its own, as one triangle list. */
export class MergedMesh {
  readonly mesh = new Mesh();
  readonly #sources: readonly Source[];
  readonly #parts: Part[] = [];
  /** The merged attributes that a move rewrites, with their place in `Source.values` and their values. */
  readonly #moving: { attribute: VertexAttribute; index: number; values: Float32Array }[] = [];

  constructor(meshes: readonly Mesh[], matrices: readonly ReadonlyMat4[]) {
    const { attributes } = meshes[0];
    const sources = new Map<Mesh, Source>();
    let firstVertex = 0;
    let firstIndex = 0;
    for (const mesh of meshes) {
      const source = sources.get(mesh) ?? readSource(mesh, attributes);
      sources.set(mesh, source);
      this.#parts.push({ source, firstVertex, firstIndex, matrix: new Float64Array(16), mirrored: false });
      firstVertex += mesh.vertexCount;
      firstIndex += source.triangles.length;
    }
    this.#sources = [...sources.values()];

    attributes.forEach((attribute, index) => {
      const { name, format } = attribute;
      const width = widthOf(attribute);
      const values = new Float32Array(firstVertex * width);
      for (const part of this.#parts) values.set(part.source.values[index], part.firstVertex * width);
      const moves = SPATIAL.includes(name);
      this.mesh.setBuffer(name, width, values, moves ? {} : { format });
      if (moves) this.#moving.push({ attribute: requireAttribute(this.mesh, name), index, values });
    });

    const indices = firstVertex < 0xffff ? new Uint16Array(firstIndex) : new Uint32Array(firstIndex);
    for (const part of this.#parts) {
      const { triangles } = part.source;
      for (let i = 0; i < triangles.length; i++) indices[part.firstIndex + i] = part.firstVertex + triangles[i];
    }
    this.mesh.setIndices(indices);
    for (let i = 0; i < matrices.length; i++) this.place(i, matrices[i]);
  }

  /** Whether a source mesh was edited after it was read. */
  get stale(): boolean {
    for (let i = 0; i < this.#sources.length; i++) {
      if (this.#sources[i].mesh.version !== this.#sources[i].version) return true;
    }
    return false;
  }

  sourceOf(partIndex: number): Mesh {
    return this.#parts[partIndex].source.mesh;
  }

  partAt(vertex: number): number {
    let low = 0;
    for (let high = this.#parts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (this.#parts[middle].firstVertex <= vertex) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Gives one part a transform, and stages just its vertices for upload. */
  place(partIndex: number, matrix: ReadonlyMat4): void {
    const part = this.#parts[partIndex];
    if (mat4.exactEquals(part.matrix, matrix)) return;
    mat4.copy(part.matrix, matrix);
    const mirrored = mat3.determinant(mat3.fromMat4(linear, matrix)) < 0;
    if (mirrored !== part.mirrored) this.#reverseWinding(part);
    part.mirrored = mirrored;
    // The inverse transpose, but for a positive factor. Unlike the inverse, it exists for a flat scale too.
    mat3.multiplyScalar(forNormals, mat3.transpose(forNormals, mat3.adjoint(forNormals, linear)), mirrored ? -1 : 1);

    for (const { attribute, index, values } of this.#moving) {
      const { name, components } = attribute;
      const from = part.source.values[index];
      const start = part.firstVertex * components;
      for (let at = 0; at < from.length; at += components) {
        vec3.set(vector, from[at], from[at + 1], from[at + 2]);
        if (name === 'Position') vec3.transformMat4(vector, vector, matrix);
        else vec3.normalize(vector, vec3.transformMat3(vector, vector, name === 'Normal' ? forNormals : linear));
        for (let axis = 0; axis < 3; axis++) values[start + at + axis] = vector[axis];
        // A tangent's fourth component is the handedness of its frame.
        if (components === 4) values[start + at + 3] = mirrored ? -from[at + 3] : from[at + 3];
      }
      attribute.vertexBuffer.buffer.write(values.subarray(start, start + from.length), start * 4);
    }
  }

  #reverseWinding({ firstIndex, source }: Part): void {
    const { indices } = this.mesh;
    if (!indices) return;
    const { bytesPerIndex } = indices;
    const values = viewIndices(indices);
    for (let i = firstIndex; i < firstIndex + source.triangles.length; i += 3) {
      const first = values[i];
      values[i] = values[i + 1];
      values[i + 1] = first;
    }
    indices.buffer.stage(firstIndex * bytesPerIndex, source.triangles.length * bytesPerIndex);
  }
}

function readSource(mesh: Mesh, attributes: readonly VertexAttribute[]): Source {
  const values = attributes.map((attribute) => requireAttribute(mesh, attribute.name).read(widthOf(attribute)));
  return { mesh, version: mesh.version, triangles: mesh.readTriangles(), values };
}

/** How many components an attribute has once merged. */
function widthOf({ name, components }: VertexAttribute): number {
  return SPATIAL.includes(name) && !(name === 'Tangent' && components === 4) ? 3 : components;
}
