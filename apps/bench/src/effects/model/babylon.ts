import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { HDRCubeTexture } from '@babylonjs/core/Materials/Textures/hdrCubeTexture.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { addSun, aimCamera, createScene, toContender } from '../babylon-stage.js';
import type { Backend, Contender } from '../scene.js';
import * as model from './scene.js';

function addMesh(scene: Scene, data: model.MeshData, finish: Partial<PBRMaterial>): Mesh {
  const mesh = new Mesh('mesh', scene);
  Object.assign(new VertexData(), data).applyToMesh(mesh);
  mesh.material = Object.assign(new PBRMaterial('finish', scene), finish);
  mesh.sideOrientation = Material.CounterClockWiseSideOrientation;
  mesh.receiveShadows = true;
  return mesh;
}

/** It blurs a panorama only as it loads one, so this is made a Radiance file, with one exponent for all texels. */
function loadPanorama(scene: Scene): Promise<HDRCubeTexture> {
  const { width, height } = model.PANORAMA;
  const floats = model.createPanorama();
  const texels = Uint8Array.from(floats, (_, i) =>
    i % 4 === 3 ? 128 : 256 * floats[floats.length - 4 - i + 2 * (i % 4)],
  );
  const url = URL.createObjectURL(
    new Blob([`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`, texels]),
  );
  return new Promise((resolve, reject) => {
    const cube: HDRCubeTexture = new HDRCubeTexture(
      url,
      scene,
      16,
      false,
      true,
      false,
      true,
      () => resolve(cube),
      reject,
    );
  });
}

export async function create(canvas: HTMLCanvasElement, backend: Backend): Promise<Contender> {
  const { CAMERA, FLOOR, MAP_SIZE, SHADOW, SUN } = model;
  const scene = await createScene(canvas, backend, CAMERA);
  aimCamera(scene, CAMERA.place, CAMERA.target);
  scene.environmentTexture = await loadPanorama(scene);

  const toMap = (data: Uint8Array, gammaSpace = false): Texture =>
    Object.assign(RawTexture.CreateRGBATexture(data, MAP_SIZE, MAP_SIZE, scene), {
      wrapU: Texture.WRAP_ADDRESSMODE,
      anisotropicFilteringLevel: 1,
      gammaSpace,
    });
  const { color, finish, normal } = model.createMaps();
  const knot = addMesh(scene, model.createKnot(), {
    albedoTexture: toMap(color, true),
    bumpTexture: toMap(normal),
    metallicTexture: toMap(finish),
    metallic: 1,
    roughness: 1,
    useRoughnessFromMetallicTextureAlpha: false,
    useRoughnessFromMetallicTextureGreen: true,
    useMetallnessFromMetallicTextureBlue: true,
  });
  knot.position.y = model.MODEL_HEIGHT;
  const albedoColor = new Color3(FLOOR.color, FLOOR.color, FLOOR.color);
  addMesh(scene, model.createFloor(), { albedoColor, metallic: 0, roughness: FLOOR.roughness });

  const shadows = addSun(scene, SUN.direction, SUN.strength, SHADOW.mapSize).addShadowCaster(knot);
  shadows.usePercentageCloserFiltering = true;
  shadows.filteringQuality = ShadowGenerator.QUALITY_MEDIUM;
  // Its map is fitted to the casters. This widens it to about what the others cover.
  Object.assign(shadows.getLight(), { shadowFrustumSize: SHADOW.reach });
  return toContender(scene, (angle) => knot.rotation.set(0, angle, 0));
}
