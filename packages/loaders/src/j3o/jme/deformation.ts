import { MorphControl, MorphTarget, setJointWeights } from '@engine/animation';
import type { Geometry, Mesh } from '@engine/core';
import type { StoredObject } from '../container/stored-object.js';
import type { Input } from '../input.js';
import type { Buffers } from './meshes.js';

export function addJointWeights(mesh: Mesh, buffers: Buffers): void {
  const read = (name: string): ReturnType<Buffers['values']> =>
    buffers.values(buffers.byType.get(name)) ?? buffers.values(buffers.byType.get(`HW${name}`));
  const [indices, weights] = [read('BoneIndex'), read('BoneWeight')];
  if (!indices || !weights) return;
  setJointWeights(mesh, {
    // Java's bytes are signed, but an index never is.
    indices: indices instanceof Int8Array ? new Uint8Array(indices.buffer) : indices,
    // jME's importers divide by zero for a vertex without weight.
    weights: Float32Array.from(weights, (weight) => weight || 0),
  });
}

/** Geometries that share their targets can be one draw. */
const made = new WeakMap<StoredObject, MorphTarget>();

/** In jME a mesh has the targets, and a geometry the weights. */
export function addMorphControl(geometry: Geometry, input: Input, mesh: Input): void {
  const { vertexCount } = geometry.mesh;
  const targets = mesh.parts('morphTargets').map((target, index) => {
    const [positions, normals, tangents] = ['Position', 'Normal', 'Tangent'].map((name) => {
      const offsets = target.readSavable(name, Float32Array);
      return offsets?.length === vertexCount * 4 ? offsets.filter((_, i) => i % 4 < 3) : offsets;
    });
    input.importer.container.allowance.spend(made.has(target.stored) ? 0 : 48 * vertexCount, 'A morph target');
    const name = target.readString('morphName', String(index));
    made.set(target.stored, made.get(target.stored) ?? new MorphTarget(name, { positions, normals, tangents }));
    return made.get(target.stored) as MorphTarget;
  });
  if (targets.length === 0 || vertexCount === 0) return;
  const state = input.readNumbers('morphState', []);
  geometry.addControl(
    new MorphControl(
      targets,
      targets.map((_, i) => state[i] ?? 0),
    ),
  );
}
