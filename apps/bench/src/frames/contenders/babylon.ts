import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBoxVertexData } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, OPACITY, ROUGHNESS, SUN, type Workload } from '../workload.js';

async function createEngine(canvas: HTMLCanvasElement, backend: Backend): Promise<AbstractEngine> {
  if (backend === 'webgl2') return new Engine(canvas, false, { alpha: false });
  const engine = new WebGPUEngine(canvas, { antialias: false });
  await engine.initAsync();
  return engine;
}

function createMaterial(scene: Scene, workload: Workload, index: number): Material {
  if (workload.surface === 'lit') {
    const albedoColor = new Color3(...workload.colors[index]).toLinearSpace();
    return Object.assign(new PBRMaterial('box', scene), {
      albedoColor,
      ambientColor: Color3.White(),
      metallic: 0,
      roughness: ROUGHNESS,
    });
  }
  const material = new StandardMaterial('box', scene);
  material.disableLighting = true;
  if (workload.surface === 'textured') {
    material.emissiveTexture = RawTexture.CreateRGBATexture(workload.texelsOf(index), 2, 2, scene, false);
  } else {
    material.emissiveColor = new Color3(...workload.colors[index]);
  }
  if (workload.surface === 'transparent') material.alpha = OPACITY;
  return material;
}

function addSun(scene: Scene): ShadowGenerator {
  const sun = new DirectionalLight('sun', new Vector3(...SUN.direction), scene);
  sun.position = sun.direction.scale(-SUN.range / 2);
  scene.ambientColor = new Color3(SUN.ambient, SUN.ambient, SUN.ambient);
  return new ShadowGenerator(SUN.mapSize, sun);
}

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const engine = await createEngine(canvas, backend);
  const scene = new Scene(engine);
  scene.useRightHandedSystem = true;
  scene.clearColor = new Color4(0, 0, 0, 1);
  const camera = new TargetCamera('camera', new Vector3(0, 0, CAMERA.distance), scene);
  camera.setTarget(Vector3.Zero());
  Object.assign(camera, { fov: (CAMERA.fovDegrees * Math.PI) / 180, minZ: CAMERA.near, maxZ: CAMERA.far });

  const shadows = workload.surface === 'lit' ? addSun(scene) : undefined;
  const meshes = workload.meshes.map(
    ([x, y, z], i) => new Geometry(`${i}`, scene, CreateBoxVertexData({ width: 2 * x, height: 2 * y, depth: 2 * z })),
  );
  const materials = workload.colors.map((_, i) => createMaterial(scene, workload, i));
  const boxes: Mesh[] = [];
  const add = (i: number): void => {
    const box = new Mesh('box', scene);
    meshes[workload.meshOf(i)].applyToMesh(box);
    box.material = materials[workload.materialOf(i)];
    box.position = Vector3.FromArray(workload.positions, 3 * i);
    box.rotationQuaternion = Quaternion.FromArray(workload.rotations, 4 * i);
    if (workload.parentOf(i) >= 0) box.parent = boxes[workload.parentOf(i)];
    box.receiveShadows = shadows !== undefined;
    shadows?.addShadowCaster(box);
    boxes[i] = box;
  };
  for (let i = 0; i < workload.count; i++) add(i);
  await scene.whenReadyAsync();

  return {
    backend: engine.isWebGPU ? 'webgpu' : 'webgl2',
    move(at: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) boxes[i].position.set(at[3 * i], at[3 * i + 1], at[3 * i + 2]);
    },
    turn(by: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) {
        boxes[i].rotationQuaternion?.set(by[4 * i], by[4 * i + 1], by[4 * i + 2], by[4 * i + 3]);
      }
    },
    replace(i: number): void {
      boxes[i].dispose();
      add(i);
    },
    moveCamera: (x, y, z) => camera.position.set(x, y, z),
    render(): void {
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
  };
}
