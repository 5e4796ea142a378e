import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { addSun, aimCamera, createScene, toContender } from './babylon-stage.js';
import { type Backend, type Contender, EYE, SHADOW_MAP_SIZE, SHAPES, SUN } from './scene.js';

/** The boxes under shadows that harden at contact, which three.js does not have. */
export async function create(canvas: HTMLCanvasElement, backend: Backend): Promise<Contender> {
  const scene = await createScene(canvas, backend, EYE);
  scene.ambientColor = new Color3(0.3, 0.3, 0.3);
  const shadows = addSun(scene, SUN, 0.6, SHADOW_MAP_SIZE);
  shadows.useContactHardeningShadow = true;
  shadows.contactHardeningLightSizeUVRatio = 0.03;
  // 16 samples to search and 32 to filter, which is the nearest to our 24 and 5 to 55.
  shadows.filteringQuality = ShadowGenerator.QUALITY_MEDIUM;
  for (const { half, place, color, metallic, roughness, isGlass } of SHAPES) {
    const box = CreateBox('box', { width: 2 * half[0], height: 2 * half[1], depth: 2 * half[2] }, scene);
    box.position.set(...place);
    const colors = { albedoColor: new Color3(...color), ambientColor: Color3.White(), alpha: isGlass ? 0.5 : 1 };
    box.material = Object.assign(new PBRMaterial('box', scene), colors, { metallic, roughness });
    box.receiveShadows = true;
    if (!isGlass) shadows.addShadowCaster(box);
  }
  return toContender(scene, (x) => aimCamera(scene, [x, EYE.y, EYE.z], [0, 0.5, 0]));
}
