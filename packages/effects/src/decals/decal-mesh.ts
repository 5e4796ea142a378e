import { type Geometry, InputRate, MappableBuffer, Mesh } from '@engine/core';
import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix';

/** A corner of a decal's triangle: a blend of the corners of one of the surface's. */
interface Corner {
  readonly vertices: ArrayLike<number>;
  readonly weights: ReadonlyVec3;
}

/** The surface's triangles that a projector reaches, with their vertices in its box, which runs from -1 to 1. */
interface Patch {
  readonly triangles: Uint32Array[];
  readonly inBox: Float32Array;
  /** For each vertex, from 0 where the surface has turned away as far as it may, to 1 where it faces the projector. */
  readonly fade: Float32Array;
}

export interface Projector {
  /** From the world into the box. It projects along -z. */
  readonly toBox: ReadonlyMat4;
  readonly halfSize: ReadonlyVec3;
  /** The cosine of the steepest angle that it still paints. */
  readonly leastFacing: number;
}

/** The decal fades in over this much of the cosine. */
const FADE_WIDTH = 0.2;
const CORNERS: readonly ReadonlyVec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The part of a surface that a projector paints, in the surface's own space and rest pose. Undefined if there is none. */
export function createDecalMesh(surface: Geometry, projector: Projector, cut: boolean): Mesh | undefined {
  const { triangles, inBox, fade } = findPatch(surface, projector);
  const outlines = triangles.map((vertices) => clipToBox(vertices, inBox));
  const touched = triangles.filter((_, i) => outlines[i].length > 2);
  if (touched.length === 0) return undefined;

  const texCoords = (place: ArrayLike<number>): Float32Array =>
    Float32Array.from({ length: (2 * place.length) / 3 }, (_, i) => 0.5 + 0.5 * place[i + (i >> 1)]);
  const edges = (place: ArrayLike<number>, shares: ArrayLike<number>): Float32Array =>
    Float32Array.from({ length: 2 * shares.length }, (_, i) => (i & 1 ? shares[i >> 1] : place[3 * (i >> 1) + 2]));

  // A deformer's buffers, such as morph targets, are indexed by vertex, so the vertex numbers must not change.
  if (!cut && surface.deformer?.overrides.some(({ value }) => value instanceof MappableBuffer)) {
    const mesh = surface.mesh.clone().setIndices(undefined);
    mesh.mode = 'Triangles';
    mesh.clearBuffer('Tangent');
    mesh.setBuffer('TexCoord', 2, texCoords(inBox)).setBuffer('DecalEdge', 2, edges(inBox, fade));
    return mesh.setIndices(touched.flatMap((vertices) => [...vertices]));
  }

  const corners: Corner[] = [];
  const indices: number[] = [];
  for (const [i, vertices] of triangles.entries()) {
    if (outlines[i].length < 3) continue;
    const outline = cut ? outlines[i] : CORNERS;
    for (let k = 2; k < outline.length; k++) indices.push(corners.length, corners.length + k - 1, corners.length + k);
    for (const weights of outline) corners.push({ vertices, weights });
  }
  const mesh = new Mesh();
  for (const attribute of surface.mesh.attributes) {
    const { name, components, vertexBuffer } = attribute;
    if (vertexBuffer.rate !== InputRate.Vertex || name === 'TexCoord' || name === 'Tangent') continue;
    mesh.setBuffer(
      name,
      components,
      blend(corners, components, (vertex, part) => attribute.getComponent(vertex, part)),
    );
  }
  const place = blend(corners, 3, (vertex, part) => inBox[3 * vertex + part]);
  const shares = blend(corners, 1, (vertex) => fade[vertex]);
  return mesh
    .setBuffer('TexCoord', 2, texCoords(place))
    .setBuffer('DecalEdge', 2, edges(place, shares))
    .setIndices(indices);
}

/** The decal is projected onto the surface's current pose. */
function findPatch(surface: Geometry, { toBox, halfSize, leastFacing }: Projector): Patch {
  const matrix = mat4.multiply(new Float64Array(16), toBox, surface.getWorldMatrix(new Float64Array(16)));
  const handedness = Math.sign(mat4.determinant(matrix));
  const inBox = (surface.deformer?.mesh ?? surface.mesh).readPositions();
  // A bit for each side of the box that a vertex lies beyond.
  const beyond = new Uint8Array(inBox.length / 3);
  const point: vec3 = [0, 0, 0];
  for (let vertex = 0, at = 0; at < inBox.length; vertex++, at += 3) {
    vec3.transformMat4(point, vec3.set(point, inBox[at], inBox[at + 1], inBox[at + 2]), matrix);
    for (let axis = 0; axis < 3; axis++) {
      inBox[at + axis] = point[axis];
      if (Math.abs(point[axis]) > 1) beyond[vertex] |= (point[axis] > 0 ? 1 : 8) << axis;
    }
  }

  const all = surface.mesh.readTriangles();
  const triangles: Uint32Array[] = [];
  const sums = new Float32Array(beyond.length);
  const counts = new Uint32Array(beyond.length);
  for (let at = 0; at < all.length; at += 3) {
    if (beyond[all[at]] & beyond[all[at + 1]] & beyond[all[at + 2]]) continue;
    const vertices = all.subarray(at, at + 3);
    const [a, b, c] = Array.from(vertices, (vertex) => vec3.multiply([0, 0, 0], inBox.subarray(3 * vertex), halfSize));
    const normal = vec3.cross(point, vec3.subtract(b, b, a), vec3.subtract(c, c, a));
    const facing = (handedness * normal[2]) / vec3.length(normal) || 0;
    if (facing > leastFacing && vec3.length(normal) > 0) triangles.push(vertices);
    for (const vertex of vertices) {
      sums[vertex] += Math.max(facing, leastFacing);
      counts[vertex]++;
    }
  }
  const width = Math.min(FADE_WIDTH, 1 - leastFacing);
  return { triangles, inBox, fade: sums.map((sum, i) => Math.min((sum / counts[i] - leastFacing) / width || 0, 1)) };
}

/** The outline of what is left of a triangle, as weights of its corners. */
function clipToBox(vertices: ArrayLike<number>, inBox: Float32Array): readonly ReadonlyVec3[] {
  let outline = CORNERS;
  for (let side = 0; side < 6; side++) {
    const sign = side & 1 ? 1 : -1;
    const margins = Array.from(vertices, (vertex) => 1 + sign * inBox[3 * vertex + (side >> 1)]) as vec3;
    outline = outline.flatMap((from, i, points) => {
      const to = points[(i + 1) % points.length];
      const [before, after] = [vec3.dot(from, margins), vec3.dot(to, margins)];
      const crossing = before * after < 0 ? [vec3.lerp([0, 0, 0], from, to, before / (before - after))] : [];
      return before >= 0 ? [from, ...crossing] : crossing;
    });
  }
  return outline;
}

function blend(
  corners: readonly Corner[],
  components: number,
  read: (vertex: number, part: number) => number,
): Float32Array {
  return Float32Array.from({ length: corners.length * components }, (_, i) => {
    const { vertices, weights } = corners[Math.floor(i / components)];
    let sum = 0;
    for (let k = 0; k < 3; k++) if (weights[k] !== 0) sum += weights[k] * read(vertices[k], i % components);
    return sum;
  });
}
