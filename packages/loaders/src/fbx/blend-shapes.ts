import { MorphTarget } from '@engine/animation';
import { mat3, type ReadonlyMat4, vec3 } from 'gl-matrix';
import type { FbxDocument, FbxObject } from './document.js';
import { type Part, transformAll, turnNormals } from './meshes.js';
import type { FbxRecord } from './record.js';

/** A blend shape, and the property of an object that drives it. */
export interface Channel {
  readonly name: string;
  readonly shape: FbxRecord;
  readonly owner: FbxObject;
  readonly property: string;
  /** The property's value at rest. */
  readonly percent: number;
  weightAt(percent: number): number;
}

export function channelsOf(model: FbxObject, geometry: FbxObject): Channel[] {
  const legacy = geometry.record.all('Shape').map((shape) => {
    const name = String(shape.values[0]);
    return { name, shape, owner: model, property: name, percent: model.number(name, 0), weightAt: rampTo(100, []) };
  });
  const channels = geometry.childrenOf('Deformer', 'BlendShape').flatMap((deformer) => deformer.childrenOf('Deformer'));
  const modern = channels.flatMap((owner) => {
    const shapes = owner.childrenOf('Geometry', 'Shape');
    const stated = owner.record.numbers('FullWeights');
    // Blender writes one entry for each vertex in `FullWeights`, so use it only if it has one for each shape.
    const peaks = shapes.map((_, i) => (stated.length === shapes.length && stated[i]) || 100);
    const stored = owner.record.numbers('DeformPercent')[0] || 0;
    return shapes.map(({ record, name }, i) => ({
      // Maya puts the deformer's name before the channel's.
      name: i < shapes.length - 1 || owner.name.endsWith(`.${name}`) ? name : owner.name,
      shape: record,
      owner,
      property: 'DeformPercent',
      percent: owner.has('DeformPercent') ? owner.number('DeformPercent', 0) : stored,
      weightAt: rampTo(peaks[i], peaks),
    }));
  });
  return modern.length > 0 ? modern : legacy;
}

/** A channel passes through its in-between shapes, each at its full weight at one percentage. */
function rampTo(peak: number, peaks: readonly number[]): (percent: number) => number {
  const stops = [...new Set([0, peak, ...peaks])].sort((a, b) => a - b);
  return (percent: number): number => {
    const segment = Math.min(
      Math.max(
        stops.findLastIndex((stop) => stop <= percent),
        0,
      ),
      stops.length - 2,
    );
    const [from, to] = [stops[segment], stops[segment + 1]];
    const along = (percent - from) / (to - from);
    return peak === to ? along : peak === from ? 1 - along : 0;
  };
}

/** A channel's offsets, for the points that it moves. */
export interface Shape {
  readonly name: string;
  /** By point: its place among the offsets. */
  readonly entries: ReadonlyMap<number, number>;
  readonly positions: Float32Array;
  readonly normals: Float32Array | undefined;
}

export function readShape(document: FbxDocument, { name, shape, owner }: Channel, placement?: ReadonlyMat4): Shape {
  const entries = new Map(Array.from(shape.numbers('Indexes'), (point, entry) => [point, entry]));
  const positions = document.floats(owner, shape, 'Vertices');
  const normals = document.floats(owner, shape, 'Normals');
  if (placement) {
    const linear = mat3.fromMat4(mat3.create(), placement);
    transformAll(positions, (offset) => vec3.transformMat3(offset, offset, linear));
    turnNormals(normals, placement, false);
  }
  return { name, entries, positions, normals: normals.some(Boolean) ? normals : undefined };
}

export function toTarget(
  document: FbxDocument,
  { name, entries, positions, normals }: Shape,
  { points }: Part,
): MorphTarget {
  const spread = (offsets: Float32Array): Float32Array => {
    document.allowance.spend(points.length * 12, `The blend shape "${name}"`);
    const result = new Float32Array(points.length * 3);
    for (const [vertex, point] of points.entries()) {
      const entry = entries.get(point);
      if (entry !== undefined) result.set(offsets.subarray(entry * 3, entry * 3 + 3), vertex * 3);
    }
    return result;
  };
  return new MorphTarget(name, { positions: spread(positions), normals: normals && spread(normals) });
}
