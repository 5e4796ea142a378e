import * as three from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { BACKDROP } from '../cases/stage.js';
import { createCanvas, type Renderer, readCanvas } from './renderer.js';

const renderer = new three.WebGLRenderer({ canvas: createCanvas() });

async function draw(url: string, prepare: (scene: three.Scene) => void): ReturnType<Renderer> {
  const scene = new three.Scene().add((await new GLTFLoader().loadAsync(url)).scene);
  prepare(scene);
  renderer.render(scene, scene.getObjectByName('fidelity-camera') as three.Camera);
  return readCanvas(renderer.domElement);
}

export async function startThree(studio: string): Promise<Renderer> {
  const environment = await new HDRLoader().loadAsync(studio);
  environment.mapping = three.EquirectangularReflectionMapping;
  return (url, lighting) =>
    draw(url, (scene) => {
      if (lighting === 'environment') scene.environment = environment;
      // It puts a panorama's middle along +x.
      scene.environmentRotation.y = Math.PI;
    });
}

/** White where the model is, scenery apart. */
export const drawCoverage: Renderer = (url) =>
  draw(url, (scene) => {
    scene.getObjectByName(BACKDROP)?.removeFromParent();
    scene.overrideMaterial = new three.MeshBasicMaterial({ side: three.DoubleSide });
  });

/** The centre and radius of a sphere around a model. */
export async function measure(glb: ArrayBuffer): Promise<[center: [number, number, number], radius: number]> {
  const { scene } = await new GLTFLoader().parseAsync(glb, '');
  const { center, radius } = new three.Box3().setFromObject(scene).getBoundingSphere(new three.Sphere());
  return [center.toArray(), radius];
}
