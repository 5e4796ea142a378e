import { MorphControl, type MorphTarget } from '@engine/animation';
import { Geometry, InvalidArgumentError, LodControl, Mesh, ScreenLodControl, Spatial } from '@engine/core';
import { runJob } from '../decoders/run-job.js';
import { VertexTable } from './vertex-table.js';

/** Fewer than this cost less to draw than a batch for each level does. */
const FEWEST_TRIANGLES = 64;
/** Enough to keep the workers busy, without a copy of every mesh waiting for them. */
const AT_ONCE = 4;

export async function addLevels(target: Spatial | Mesh, signal: AbortSignal | undefined): Promise<void> {
  if (!(target instanceof Spatial || target instanceof Mesh)) {
    throw new InvalidArgumentError(`generateLods needs a spatial or a mesh, not ${target}. Was an await forgotten?`);
  }
  const meshes = target instanceof Mesh ? new Map([[target, new Set<MorphTarget>()]]) : meshesOf(target);
  const queue = [...meshes];
  const table = new VertexTable();
  const work = async (): Promise<void> => {
    for (let next = queue.pop(); next; next = queue.pop()) {
      signal?.throwIfAborted();
      if (canSimplify(next[0])) await simplify(next[0], [...next[1]], table, signal);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  signal?.throwIfAborted();
  if (target instanceof Spatial && !target.getControl(ScreenLodControl) && !target.getControl(LodControl))
    target.addControl(new ScreenLodControl());
}

/** Each mesh once, with the morph targets that any of its geometries has. */
function meshesOf(model: Spatial): Map<Mesh, Set<MorphTarget>> {
  const meshes = new Map<Mesh, Set<MorphTarget>>();
  for (const spatial of model) {
    // Subclasses, such as texts, emitters and terrain, rewrite their own meshes.
    if (!(spatial instanceof Geometry) || spatial.constructor !== Geometry) continue;
    if (spatial.isBatched || spatial.isStandIn || ['Sky', 'Gui'].includes(spatial.queueBucket)) continue;
    const targets = meshes.get(spatial.mesh) ?? new Set();
    for (const morph of spatial.getControl(MorphControl)?.targets ?? []) targets.add(morph);
    meshes.set(spatial.mesh, targets);
  }
  return meshes;
}

function canSimplify(mesh: Mesh): boolean {
  const instanced = mesh.hasFixedInstanceCount || mesh.indirect || mesh.vertexBuffers.some((each) => each.instanceSpan);
  return (
    !instanced && mesh.lodLevelCount === 1 && mesh.triangleCount >= FEWEST_TRIANGLES && mesh.hasAttribute('Position')
  );
}

async function simplify(
  mesh: Mesh,
  morphs: readonly MorphTarget[],
  table: VertexTable,
  signal: AbortSignal | undefined,
): Promise<void> {
  const { version, vertexCount } = mesh;
  const triangles = mesh.readTriangles();
  const described = table.describe(mesh, triangles, morphs);
  if (!described) return;
  const levels = await runJob('simplify', described.input, signal);
  // Levels of a mesh that was edited meanwhile might name vertices that are gone.
  if (levels.length === 0 || mesh.disposed || mesh.version !== version) return;
  const narrow = (indices: Uint32Array): Uint16Array | Uint32Array =>
    vertexCount < 0xffff ? new Uint16Array(indices) : indices;
  const finest = (mesh.mode === 'Triangles' && mesh.indices) || narrow(triangles);
  mesh.mode = 'Triangles';
  mesh.setLodLevels([finest, ...levels.map(({ indices }) => narrow(indices.map((row) => described.vertices[row])))]);
  mesh.lodErrors = [0, ...levels.map(({ error }) => error)];
}
