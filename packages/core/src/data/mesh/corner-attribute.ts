import { InvalidMeshError } from './errors.js';
import type { IndexBuffer } from './index-buffer.js';
import { type Mesh, requireAttribute } from './mesh.js';
import { hasTriangles, listTriangles, MeshMode, vertexOrder } from './primitives.js';
import type { VertexBuffer } from './vertex-buffer.js';

/** The vertex at each corner of a mesh's triangles. Throws if the mesh is not a surface. */
export function readCorners(mesh: Mesh, purpose: string): Uint32Array {
  requireAttribute(mesh, 'Position');
  if (!hasTriangles(mesh.mode)) throw new InvalidMeshError(`${purpose} need triangles, but the mode is ${mesh.mode}.`);
  return mesh.readTriangles();
}

/**
 * Stores an attribute given for each corner of the triangles. A vertex whose corners disagree is split: copies of it
 * are added after the others, and the mesh becomes an indexed triangle list. Coarser levels keep the first copy.
 */
export function setCornerAttribute(
  mesh: Mesh,
  name: string,
  corners: Uint32Array,
  values: Float32Array,
  unused: readonly number[],
): void {
  const { vertexCount, lodErrors } = mesh;
  const components = unused.length;
  /** The vertex that each added one copies, and the next copy of each vertex. */
  const originals: number[] = [];
  const nextCopy: number[] = [];
  const firstCorner: number[] = new Array(vertexCount);
  const agree = (a: number, b: number): boolean =>
    unused.every((_, i) => Math.abs(values[a * components + i] - values[b * components + i]) < 1e-6);

  const indices = Array.from(corners, (original, corner) => {
    let vertex = original;
    while (firstCorner[vertex] !== undefined && !agree(firstCorner[vertex], corner)) {
      nextCopy[vertex] ??= vertexCount + originals.push(original) - 1;
      vertex = nextCopy[vertex];
    }
    firstCorner[vertex] ??= corner;
    return vertex;
  });

  const data = new Float32Array((vertexCount + originals.length) * components);
  for (let vertex = 0; vertex < vertexCount + originals.length; vertex++) {
    const start = firstCorner[vertex] * components;
    data.set(Number.isNaN(start) ? unused : values.subarray(start, start + components), vertex * components);
  }
  if (originals.length > 0) {
    const coarser = Array.from({ length: mesh.lodLevelCount - 1 }, (_, i) =>
      asTriangleList(mesh, mesh.getLodLevel(i + 1)),
    );
    mesh.replaceVertexBuffers((source) => (source.instanceSpan ? source : withCopies(source, originals)));
    mesh.mode = MeshMode.Triangles;
    mesh.setLodLevels([indices, ...coarser]);
    mesh.lodErrors = lodErrors;
  }
  mesh.setBuffer(name, components, data);
}

function asTriangleList(mesh: Mesh, indices: IndexBuffer | undefined): number[] {
  return [...listTriangles(mesh.mode, vertexOrder(mesh.mode, indices, mesh.vertexCount))];
}

function withCopies(source: VertexBuffer, originals: readonly number[]): VertexBuffer {
  const copy = source.clone();
  copy.resize(source.elementCount + originals.length);
  for (const [index, original] of originals.entries()) source.copyElements(original, copy, source.elementCount + index);
  return copy;
}
