import {
  AmbientLight,
  BoxGeometry,
  Color,
  DataTexture,
  DirectionalLight,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  type Object3D,
  SRGBColorSpace,
} from 'three';
import type { Backend, Contender } from '../contender.js';
import { OPACITY, ROUGHNESS, SUN, type Workload } from '../workload.js';
import { createStage, type Stage } from './three-stage.js';

export function colorOf(workload: Workload, index: number): Color {
  return new Color().setRGB(...workload.colors[index], SRGBColorSpace);
}

export function createMeshes(workload: Workload): BoxGeometry[] {
  return workload.meshes.map(([x, y, z]) => new BoxGeometry(2 * x, 2 * y, 2 * z));
}

function createMaterial(workload: Workload, index: number): Material {
  const color = colorOf(workload, index);
  if (workload.surface === 'lit') return new MeshStandardMaterial({ color, roughness: ROUGHNESS });
  if (workload.surface === 'plain') return new MeshBasicMaterial({ color });
  if (workload.surface === 'transparent') {
    return new MeshBasicMaterial({ color, transparent: true, opacity: OPACITY, depthWrite: false });
  }
  const map = new DataTexture(workload.texelsOf(index), 2, 2);
  map.colorSpace = SRGBColorSpace;
  map.needsUpdate = true;
  return new MeshBasicMaterial({ map });
}

/** One `Mesh` for each box, under `root`. */
export function populate(stage: Stage, root: Object3D, workload: Workload): Contender {
  const meshes = createMeshes(workload);
  const materials = workload.colors.map((_, i) => createMaterial(workload, i));
  const boxes: Mesh[] = [];
  const add = (i: number): void => {
    boxes[i] = new Mesh(meshes[workload.meshOf(i)], materials[workload.materialOf(i)]);
    boxes[i].castShadow = boxes[i].receiveShadow = workload.surface === 'lit';
    boxes[i].position.fromArray(workload.positions, 3 * i);
    boxes[i].quaternion.fromArray(workload.rotations, 4 * i);
    const parent = workload.parentOf(i);
    (parent < 0 ? root : boxes[parent]).add(boxes[i]);
  };
  for (let i = 0; i < workload.count; i++) add(i);

  return {
    ...stage,
    move(positions: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) boxes[i].position.fromArray(positions, 3 * i);
    },
    turn(rotations: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) boxes[i].quaternion.fromArray(rotations, 4 * i);
    },
    replace(i: number): void {
      boxes[i].removeFromParent();
      add(i);
    },
  };
}

function addSun({ scene, renderer }: Stage): void {
  const sun = new DirectionalLight(0xffffff, Math.PI);
  const reach = SUN.range / 2;
  sun.position.fromArray(SUN.direction).multiplyScalar(-reach);
  sun.castShadow = renderer.shadowMap.enabled = true;
  sun.shadow.mapSize.setScalar(SUN.mapSize);
  Object.assign(sun.shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, far: SUN.range });
  scene.add(sun, new AmbientLight(0xffffff, Math.PI * SUN.ambient));
}

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const stage = await createStage(canvas, backend);
  if (workload.surface === 'lit') addSun(stage);
  return populate(stage, stage.scene, workload);
}
