// Vertex data in the form that glTF demands. Each function gives a new array.
import type { Mesh, VertexAttribute } from '@engine/core';
import { vec3 } from 'gl-matrix';
import type { Warn } from '../losses.js';

export function readFinite(attribute: VertexAttribute, components: number, warn: Warn): Float32Array {
  const values = attribute.read(components);
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    warn(`values of ${attribute.name} that are not finite become 0.`);
    values[i] = 0;
  }
  return values;
}

/**
 * Undefined if all normals are zero, which means flat shading in glTF too. A single zero normal takes that of a
 * triangle.
 */
export function readNormals(attribute: VertexAttribute, mesh: Mesh, warn: Warn): Float32Array | undefined {
  const normals = readFinite(attribute, 3, warn);
  const lacking = normalize(normals, 3);
  if (lacking.size === mesh.vertexCount) return undefined;
  if (lacking.size === 0) return normals;
  for (const vertex of lacking) normals[vertex * 3 + 1] = 1;
  const [positions, triangles] = [
    readFinite(mesh.getAttribute('Position') as VertexAttribute, 3, warn),
    mesh.readTriangles(),
  ];
  for (let at = 0; at < triangles.length; at++) {
    if (!lacking.has(triangles[at])) continue;
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, 3 * triangles[at - (at % 3) + corner]));
    const normal = vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a));
    if (vec3.length(normal) > 0 && vec3.length(normal) < Infinity)
      normals.set(vec3.normalize(normal, normal), 3 * triangles[at]);
  }
  return normals;
}

/** Undefined if all are zero. With `mirrored`, bitangents point the other way. */
export function readTangents(attribute: VertexAttribute, mirrored: boolean, warn: Warn): Float32Array | undefined {
  const tangents = readFinite(attribute, 4, warn);
  const lacking = normalize(tangents, 4);
  if (lacking.size * 4 === tangents.length) return undefined;
  for (const vertex of lacking) tangents[vertex * 4] = 1;
  for (let at = 3; at < tangents.length; at += 4) tangents[at] = tangents[at] < 0 !== mirrored ? -1 : 1;
  return tangents;
}

export function readCoordinates(attribute: VertexAttribute, flipped: boolean, warn: Warn): Float32Array {
  const values = readFinite(attribute, 2, warn);
  if (flipped) for (let at = 1; at < values.length; at += 2) values[at] = 1 - values[at];
  return values;
}

export function readColors(attribute: VertexAttribute, components: number, warn: Warn): Float32Array {
  const colors = readFinite(attribute, components, warn);
  if (colors.every((value) => value >= 0 && value <= 1)) return colors;
  warn('its vertex colours are cut to the range from 0 to 1.');
  return colors.map((value) => Math.min(Math.max(value, 0), 1));
}

/** Gives the first three numbers of each element unit length, and returns the elements that have no direction. */
function normalize(values: Float32Array, stride: number): Set<number> {
  const lacking = new Set<number>();
  for (let at = 0; at < values.length; at += stride) {
    const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
    if (length === 0) lacking.add(at / stride);
    else for (let i = at; i < at + 3; i++) values[i] /= length;
  }
  return lacking;
}

function vectorAt(values: Float32Array, at: number): vec3 {
  return values.subarray(at, at + 3);
}
