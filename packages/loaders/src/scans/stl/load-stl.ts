import { type AssetInfo, Geometry, type Material, Mesh, Node, type Spatial } from '@engine/core';
import { Allowance, SPATIAL_BYTES } from '../../shared/limits.js';
import { refuse, Warnings } from '../../shared/warnings.js';
import { plainMaterial } from '../materials.js';
import { isBinary, readBinary } from './read-binary.js';
import { readText } from './read-text.js';
import type { Solid } from './solid.js';

const TRIANGLE_BYTES = 216;

export async function loadStl(file: AssetInfo): Promise<Spatial> {
  const warnings = new Warnings(file);
  const allowance = new Allowance(file.path, file.bytes.length);
  const solids = isBinary(file.bytes) ? [readBinary(file)] : readText(file, warnings);
  if (!solids.some(({ positions }) => positions.length > 0)) refuse(file, 'It has no triangles.');
  const root = new Node(file.path);
  let material: Material | undefined;
  for (const solid of solids) {
    const count = solid.positions.length / 9;
    allowance.spend(count * TRIANGLE_BYTES + 4 * SPATIAL_BYTES, `Its list of ${count} triangles`);
    const mesh = meshOf(solid);
    if (mesh.triangleCount < count) warnings.add(file, 'triangles with a position that is not finite are left out.');
    material ??= await plainMaterial(file, mesh);
    root.attachChild(new Geometry(solid.name || file.path, mesh, material));
  }
  return root;
}

/** Each triangle is flat, and faces the way that its corners go round. The file's normals are too often wrong. */
function meshOf({ positions, colors }: Solid): Mesh {
  const normals = new Float32Array(positions.length);
  const tints = colors && new Float32Array(positions.length);
  let to = 0;
  for (let from = 0; from < positions.length; from += 9) {
    const ax = positions[from + 3] - positions[from];
    const ay = positions[from + 4] - positions[from + 1];
    const az = positions[from + 5] - positions[from + 2];
    const bx = positions[from + 6] - positions[from];
    const by = positions[from + 7] - positions[from + 1];
    const bz = positions[from + 8] - positions[from + 2];
    const x = ay * bz - az * by;
    const y = az * bx - ax * bz;
    const z = ax * by - ay * bx;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length < Infinity)) continue;
    if (to < from) positions.copyWithin(to, from, from + 9);
    for (const end = to + 9; to < end; to += 3) {
      // A triangle without area has no direction, but a shader cannot normalise zero.
      normals[to] = length && x / length;
      normals[to + 1] = length ? y / length : 1;
      normals[to + 2] = length && z / length;
      for (let i = 0; i < 3 && tints; i++) tints[to + i] = colors[from / 3 + i];
    }
  }
  const mesh = new Mesh().setBuffer('Position', 3, positions.subarray(0, to));
  mesh.setBuffer('Normal', 3, normals.subarray(0, to));
  return tints ? mesh.setBuffer('Color', 3, tints.subarray(0, to)) : mesh;
}
