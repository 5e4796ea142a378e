import { BatchedMesh, InstancedMesh, Matrix4, MeshBasicMaterial, Quaternion } from 'three';
import { BundleGroup } from 'three/webgpu';
import type { Contender, CreateContender } from '../contender.js';
import type { Workload } from '../workload.js';
import { colorOf, createMeshes, populate } from './three.js';
import { createStage, type Stage } from './three-stage.js';

/** For the paths on which the application writes each box's matrix itself. */
function writingMatrices(stage: Stage, workload: Workload, write: (box: number, matrix: Matrix4) => void): Contender {
  const matrix = new Matrix4().makeRotationFromQuaternion(new Quaternion().fromArray(workload.rotations));
  const move = (positions: Float64Array): void => {
    for (let i = 0; i < workload.count; i++) {
      write(i, matrix.setPosition(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]));
    }
  };
  move(workload.positions);
  return { ...stage, move };
}

export const createInstanced: CreateContender = async (canvas, backend, workload) => {
  const stage = await createStage(canvas, backend);
  const counts = workload.meshes.map(() => 0);
  const places = Array.from({ length: workload.count }, (_, box) => counts[workload.meshOf(box)]++);
  const material = new MeshBasicMaterial();
  const groups = createMeshes(workload).map((mesh, i) => new InstancedMesh(mesh, material, counts[i]));
  const groupOf = places.map((_, box) => groups[workload.meshOf(box)]);
  for (const [box, place] of places.entries())
    groupOf[box].setColorAt(place, colorOf(workload, workload.materialOf(box)));
  stage.scene.add(...groups);
  const contender = writingMatrices(stage, workload, (box, matrix) => groupOf[box].setMatrixAt(places[box], matrix));
  return {
    ...contender,
    move(positions: Float64Array): void {
      contender.move?.(positions);
      for (const group of groups) group.instanceMatrix.needsUpdate = true;
    },
  };
};

export const createBatched: CreateContender = async (canvas, backend, workload) => {
  const stage = await createStage(canvas, backend);
  const meshes = createMeshes(workload);
  const batch = new BatchedMesh(workload.count, 24 * meshes.length, 36 * meshes.length, new MeshBasicMaterial());
  const ids = meshes.map((mesh) => batch.addGeometry(mesh));
  for (let box = 0; box < workload.count; box++) {
    batch.setColorAt(batch.addInstance(ids[workload.meshOf(box)]), colorOf(workload, workload.materialOf(box)));
  }
  stage.scene.add(batch);
  return writingMatrices(stage, workload, (box, matrix) => batch.setMatrixAt(box, matrix));
};

export const createBundled: CreateContender = async (canvas, backend, workload) => {
  const stage = await createStage(canvas, backend);
  const bundle = new BundleGroup();
  bundle.static = workload.motion === 'none';
  stage.scene.add(bundle);
  return populate(stage, bundle, workload);
};
