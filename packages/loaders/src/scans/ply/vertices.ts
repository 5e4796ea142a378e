import type { AssetInfo } from '@engine/core';
import type { Allowance } from '../../shared/limits.js';
import type { CornerAttribute } from '../../shared/polygons.js';
import { srgbToLinear } from '../../shared/srgb.js';
import { refuse } from '../../shared/warnings.js';
import { Type } from './header.js';
import type { Table } from './table.js';

export interface Vertices {
  /** Measured from `origin`. Those that are not finite are zero. */
  readonly positions: Float32Array;
  readonly origin: number[];
  /** 1 for each vertex whose position is not finite, as scanners write where they saw nothing. */
  readonly lost: Uint8Array;
  readonly normals: CornerAttribute | undefined;
  readonly colors: CornerAttribute | undefined;
  readonly uvs: CornerAttribute | undefined;
}

const VERTEX_BYTES = 96;
/** A model this many of its own sizes from the origin, as a survey is, would lose its detail in 32-bit floats. */
const FAR_AWAY = 100;

export function readVertices(file: AssetInfo, table: Table, allowance: Allowance): Vertices {
  allowance.spend(table.count * VERTEX_BYTES, `Its list of ${table.count} vertices`);
  const read = table.reader(table.find('x y z') ?? refuse(file, 'Its vertices lack one of the properties x, y and z.'));
  const lost = new Uint8Array(table.count);
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let row = 0; row < table.count; row++) {
    const point = read(row);
    lost[row] = Math.abs(point[0]) + Math.abs(point[1]) + Math.abs(point[2]) < 1e38 ? 0 : 1;
    for (let axis = 0; axis < 3 && !lost[row]; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  const size = Math.max(...max.map((value, axis) => value - min[axis]));
  const isFar = size > 0 && min.some((value) => Math.abs(value) > FAR_AWAY * size);
  const origin = min.map((value, axis) => (isFar ? Math.fround((value + max[axis]) / 2) : 0));
  const positions = new Float32Array(3 * table.count);
  for (let row = 0; row < table.count; row++) {
    const point = read(row);
    for (let axis = 0; axis < 3 && !lost[row]; axis++) positions[3 * row + axis] = point[axis] - origin[axis];
  }
  const normals = readAttribute('Normal', table, table.find('nx ny nz', 'normal_x normal_y normal_z'));
  const uvs = readAttribute('TexCoord', table, table.find('s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'));
  // Exporters that have no normals may write zeros.
  return {
    positions,
    origin,
    lost,
    uvs,
    colors: readColors(table),
    normals: normals?.values.some(Boolean) ? normals : undefined,
  };
}

function readAttribute(name: string, table: Table, names: string[] | undefined): CornerAttribute | undefined {
  if (!names) return undefined;
  const read = table.reader(names);
  const components = names.length;
  const values = new Float32Array(components * table.count);
  for (let row = 0, at = 0; row < table.count; row++) {
    const numbers = read(row);
    for (let i = 0; i < components; i++) values[at++] = Math.abs(numbers[i]) < 1e38 ? numbers[i] : 0;
  }
  return { name, components, values };
}

/** Linear, and with alpha only if that is of use. */
export function readColors(table: Table): CornerAttribute | undefined {
  const names = table.find('red green blue', 'r g b', 'diffuse_red diffuse_green diffuse_blue');
  const colors = readAttribute('Color', table, names);
  if (!names || !colors) return undefined;
  const { values } = colors;
  const white = whiteOf(values, table.typeOf(names[0]));
  const linear = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
  for (let i = 0; i < values.length; i++) {
    values[i] = (white === 255 ? linear[values[i]] : undefined) ?? srgbToLinear(Math.max(values[i], 0) / white);
  }

  const alphaName = table.find('alpha', 'a');
  const alphas = readAttribute('Alpha', table, alphaName)?.values;
  const opaque = alphas && alphaName ? whiteOf(alphas, table.typeOf(alphaName[0])) : 1;
  // Some tools leave every alpha at zero.
  if (!alphas?.some(Boolean) || alphas.every((alpha) => alpha >= opaque)) return colors;
  const withAlpha = new Float32Array(4 * table.count);
  for (let i = 0; i < withAlpha.length; i++) withAlpha[i] = i % 4 < 3 ? values[i - (i >> 2)] : alphas[i >> 2] / opaque;
  return { name: 'Color', components: 4, values: withAlpha };
}

/**
 * The value of full brightness. Files also store 0 to 255 in floats and wider integers, so the type alone does not
 * tell.
 */
function whiteOf(values: Float32Array, type: Type | undefined): number {
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  if (most < 2 && (type === Type.Float32 || type === Type.Float64)) return 1;
  return most > 255 && type !== Type.Uint8 ? 65535 : 255;
}
