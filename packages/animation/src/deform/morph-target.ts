import { BoundingBox, ShaderStorageBufferObject, UpdateHint } from '@engine/core';
import { finiteFloats, InvalidAnimationError } from '../errors.js';

/** What is added to each vertex at a weight of 1: three numbers each. */
export interface MorphOffsets {
  readonly positions?: ArrayLike<number>;
  readonly normals?: ArrayLike<number>;
  readonly tangents?: ArrayLike<number>;
}

/** A shape that a mesh can be blended towards. A `Float32Array` is kept rather than copied, and must not change. */
export class MorphTarget {
  readonly name: string;
  readonly positions: Float32Array | undefined;
  readonly normals: Float32Array | undefined;
  readonly tangents: Float32Array | undefined;

  constructor(name: string, offsets: MorphOffsets) {
    const read = (part: keyof MorphOffsets): Float32Array | undefined =>
      offsets[part] && finiteFloats(offsets[part], `The ${part} of the morph target "${name}"`);
    this.name = name;
    this.positions = read('positions');
    this.normals = read('normals');
    this.tangents = read('tangents');
  }
}

export const MORPH_PARTS = ['positions', 'normals', 'tangents'] as const;

/** Morph targets packed for shaders and bounds. Geometries that share them can be batched. */
export interface PackedTargets {
  readonly targets: readonly MorphTarget[];
  readonly vertexCount: number;
  /** Laid out as the stock `MorphAnim` library describes. */
  readonly buffer: ShaderStorageBufferObject;
  /** For each target, the centre and extents of the box around its position offsets. */
  readonly boxes: Float64Array;
}

const known = /* @__PURE__ */ new WeakMap<MorphTarget, PackedTargets>();

export function packTargets(targets: readonly MorphTarget[], vertexCount: number): PackedTargets {
  const last = known.get(targets[0]);
  const same = last?.targets.length === targets.length && last.targets.every((target, i) => target === targets[i]);
  if (same && last.vertexCount === vertexCount) return last;

  const parts = 1 + MORPH_PARTS.findLastIndex((part, i) => i === 0 || targets.some((target) => target[part]));
  const cells = new Float32Array(4 * (1 + targets.length * vertexCount * parts));
  cells.set([vertexCount, parts]);
  for (const [index, target] of targets.entries()) {
    for (const [place, part] of MORPH_PARTS.entries()) {
      const offsets = target[part];
      if (!offsets) continue;
      if (offsets.length !== vertexCount * 3) {
        throw new InvalidAnimationError(
          `The morph target "${target.name}" has ${part} for ${offsets.length / 3} vertices, but the mesh has ${vertexCount}.`,
        );
      }
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        const to = 4 * (1 + (index * vertexCount + vertex) * parts + place);
        for (let axis = 0; axis < 3; axis++) cells[to + axis] = offsets[vertex * 3 + axis];
      }
    }
  }
  const buffer = new ShaderStorageBufferObject(cells, { updateHint: UpdateHint.Static });
  const boxes = targets.flatMap(({ positions = [] }) => {
    const { center, extents } = new BoundingBox().computeFromPoints(positions);
    return [...center, ...extents];
  });
  const packed = { targets, vertexCount, buffer, boxes: Float64Array.from(boxes) };
  known.set(targets[0], packed);
  return packed;
}
