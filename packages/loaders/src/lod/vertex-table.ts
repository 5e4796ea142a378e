import type { MorphTarget } from '@engine/animation';
import type { Mesh, VertexAttribute } from '@engine/core';
import type { SimplifyInput } from '../decoders/simplify.js';

/** Some columns of the table, with `width` values for each of its rows. */
interface Columns {
  readonly values: Float32Array;
  readonly width: number;
  readonly weight: number;
  readonly seam: boolean;
}

/** How much a change matters, as a share of the attribute's range. Others only tell which vertices are the same. */
const WEIGHTS: Readonly<Record<string, number>> = { Normal: 1, TexCoord: 1, TexCoord2: 1, Color: 1 };
/** A jump in these is a crease or a facet. If those were kept, a flat-shaded mesh could not be simplified at all. */
const CREASES = ['Normal', 'Tangent', 'Binormal', 'Color'];
const SKINS = [
  ['HWBoneIndex', 'HWBoneWeight'],
  ['HWBoneIndex2', 'HWBoneWeight2'],
];
/** Each pose takes three of the simplifier's 32 columns, so more morph targets than this are added up in groups. */
const MOST_POSES = 4;

/** Lays out what the simplifier must know of meshes, as one row of floats for each vertex that is used. */
export class VertexTable {
  /** The parts of a model often share all its vertices, which are then read once. */
  readonly #read = new WeakMap<VertexAttribute, Float32Array>();

  /** `vertices` gives each row's vertex. There is no result if a position is not finite. */
  describe(
    mesh: Mesh,
    triangles: Uint32Array,
    morphs: readonly MorphTarget[],
  ): { input: SimplifyInput; vertices: number[] } | undefined {
    const vertices: number[] = [];
    const rowsPlusOne = new Uint32Array(mesh.vertexCount);
    const indices = triangles.map((vertex) => {
      rowsPlusOne[vertex] ||= vertices.push(vertex);
      return rowsPlusOne[vertex] - 1;
    });
    const positions = this.#gather(mesh.getAttribute('Position') as VertexAttribute, vertices, 3);
    if (!positions.every(Number.isFinite)) return undefined;
    const poses = posesOf(morphs, vertices);
    const skin = this.#skinOf(mesh, vertices);
    const others = mesh.attributes
      .filter(({ name }) => name !== 'Position')
      .map((attribute): Columns => {
        const { name, components: width } = attribute;
        const values = this.#gather(attribute, vertices, width);
        const weight = name in WEIGHTS ? WEIGHTS[name] / Math.max(rangeOf(values), 1) : 0;
        return { values, width, weight, seam: !CREASES.includes(name) && !SKINS.flat().includes(name) };
      })
      .sort((a, b) => b.weight - a.weight);
    const all = [{ values: positions, width: 3, weight: 0, seam: false }, ...poses, ...skin, ...others];
    const input = {
      bytes: new Uint8Array(interleave(all, vertices.length).buffer),
      indices,
      poses: poses.length,
      weights: all.flatMap(({ width, weight }) => Array<number>(width).fill(weight)),
      seams: all.flatMap(({ width, seam }) => Array<boolean>(width).fill(seam)),
      deforms: poses.length + skin.length > 0,
    };
    return { input, vertices };
  }

  #gather(attribute: VertexAttribute, vertices: readonly number[], width: number): Float32Array {
    const all = this.#read.get(attribute) ?? attribute.read();
    this.#read.set(attribute, all);
    const { components } = attribute;
    const values = new Float32Array(vertices.length * width);
    for (let row = 0; row < vertices.length; row++) {
      for (let i = 0; i < width && i < components; i++) values[row * width + i] = all[vertices[row] * components + i];
    }
    return values;
  }

  /**
   * Joint indices cannot be interpolated. So each joint is mapped to a scattered point, and those points are blended by
   * weight.
   */
  #skinOf(mesh: Mesh, vertices: readonly number[]): Columns[] {
    let values: Float32Array | undefined;
    for (const names of SKINS) {
      const [joints, weights] = names.map((name) => {
        const attribute = mesh.getAttribute(name);
        return attribute && this.#gather(attribute, vertices, 4);
      });
      if (!joints || !weights) continue;
      values ??= new Float32Array(3 * vertices.length);
      for (let i = 0; i < joints.length; i++) {
        for (let axis = 0; axis < 3; axis++)
          values[3 * (i >> 2) + axis] += weights[i] * ((joints[i] * [0.8192, 0.671, 0.5497][axis]) % 1);
      }
    }
    return values ? [{ values, width: 3, weight: 1 / Math.max(rangeOf(values), 1), seam: true }] : [];
  }
}

function posesOf(morphs: readonly MorphTarget[], vertices: readonly number[]): Columns[] {
  const sums: Float32Array[] = [];
  for (const [index, offsets] of morphs.flatMap(({ positions }) => (positions ? [positions] : [])).entries()) {
    sums[index % MOST_POSES] ??= new Float32Array(3 * vertices.length);
    const sum = sums[index % MOST_POSES];
    for (let i = 0; i < sum.length; i++) sum[i] += offsets[3 * vertices[Math.floor(i / 3)] + (i % 3)];
  }
  const range = Math.max(...sums.map(rangeOf));
  return range > 0 ? sums.map((values) => ({ values, width: 3, weight: 1 / range, seam: true })) : [];
}

function rangeOf(values: Float32Array): number {
  let [low, high] = [0, 0];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high - low;
}

function interleave(all: readonly Columns[], count: number): Float32Array {
  const stride = all.reduce((sum, { width }) => sum + width, 0);
  const rows = new Float32Array(count * stride);
  let start = 0;
  for (const { values, width } of all) {
    for (let row = 0; row < count; row++) {
      for (let i = 0; i < width; i++) {
        const value = values[row * width + i];
        // Adding 0 turns -0 into 0, for rows are compared by their bits.
        rows[row * stride + start + i] = Number.isFinite(value) ? value + 0 : 0;
      }
    }
    start += width;
  }
  return rows;
}
