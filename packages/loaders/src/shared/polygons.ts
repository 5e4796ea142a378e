import { Mesh } from '@engine/core';
import { triangulate } from './triangulate.js';

/** Faces of any number of corners, as modelling tools keep them. Every index must be in range. */
export interface Polygons {
  readonly positions: Float32Array;
  /** The position of each corner. */
  readonly corners: Int32Array;
  /** The first corner of each face, then the number of corners. */
  readonly starts: Int32Array;
}

export interface CornerAttribute {
  readonly name: string;
  readonly components: number;
  readonly values: Float32Array;
  /** The element of each corner, or -1 for zeros. Without it, each corner has its own. */
  readonly indices?: Int32Array;
}

/** A corner is compared with only so many others at its position, which keeps the time linear. */
const LONGEST_SEARCH = 32;

/** Makes meshes from sets of faces. Corners that agree in everything become one vertex. */
export class PolygonMesher {
  readonly #polygons: Polygons;
  /** By position: the last vertex made there, plus one. All zeros between calls. */
  readonly #latest: Int32Array;

  constructor(polygons: Polygons) {
    this.#polygons = polygons;
    this.#latest = new Int32Array(polygons.positions.length / 3);
  }

  /** As `Lines`, each face is a polyline. */
  build(
    faces: readonly number[],
    attributes: readonly CornerAttribute[],
    mode: 'Triangles' | 'Lines' | 'Points' = 'Triangles',
  ): Mesh {
    const { positions, corners, starts } = this.#polygons;
    const latest = this.#latest;
    const cornerCount = faces.reduce((sum, face) => sum + starts[face + 1] - starts[face], 0);
    /** By vertex: the corner that it was made from, and the vertex before it at its position, plus one. */
    const sources = new Int32Array(cornerCount);
    const earlier = new Int32Array(cornerCount);
    const indices = new Uint32Array(cornerCount * 3);
    let vertexCount = 0;
    let indexCount = 0;

    const add = (corner: number): void => {
      const position = corners[corner];
      let vertex = latest[position] - 1;
      for (let steps = 1; vertex >= 0 && !areAlike(attributes, corner, sources[vertex]); steps++) {
        vertex = steps < LONGEST_SEARCH ? earlier[vertex] - 1 : -1;
      }
      if (vertex < 0) {
        vertex = vertexCount++;
        sources[vertex] = corner;
        earlier[vertex] = latest[position];
        latest[position] = vertexCount;
      }
      faceVertices[corner - first] = vertex;
    };
    const faceVertices: number[] = [];
    let first = 0;
    const emit = (a: number, b: number, c: number): void => {
      indices[indexCount++] = faceVertices[a - first];
      indices[indexCount++] = faceVertices[b - first];
      indices[indexCount++] = faceVertices[c - first];
    };
    for (const face of faces) {
      first = starts[face];
      const count = starts[face + 1] - first;
      for (let i = 0; i < count; i++) add(first + i);
      if (mode === 'Triangles') triangulate(positions, corners, first, count, emit);
      for (let i = mode === 'Lines' ? 1 : 0; i < count && mode !== 'Triangles'; i++) {
        if (mode === 'Lines') indices[indexCount++] = faceVertices[i - 1];
        indices[indexCount++] = faceVertices[i];
      }
    }

    const used = sources.subarray(0, vertexCount);
    for (const corner of used) latest[corners[corner]] = 0;
    const mesh = new Mesh(mode);
    for (const attribute of [{ name: 'Position', components: 3, values: positions, indices: corners }, ...attributes]) {
      mesh.setBuffer(attribute.name, attribute.components, gather(attribute, used));
    }
    return mesh.setIndices(indices.subarray(0, indexCount));
  }
}

function areAlike(attributes: readonly CornerAttribute[], corner: number, other: number): boolean {
  for (const { components, values, indices } of attributes) {
    const a = indices ? indices[corner] : corner;
    const b = indices ? indices[other] : other;
    for (let i = 0; i < components && a !== b; i++) {
      if (values[a * components + i] !== values[b * components + i]) return false;
    }
  }
  return true;
}

function gather({ components, values, indices }: CornerAttribute, corners: Int32Array): Float32Array {
  const gathered = new Float32Array(corners.length * components);
  for (let vertex = 0; vertex < corners.length; vertex++) {
    const from = (indices ? indices[corners[vertex]] : corners[vertex]) * components;
    for (let i = 0; i < components && from >= 0; i++) gathered[vertex * components + i] = values[from + i];
  }
  return gathered;
}
