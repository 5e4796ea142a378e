import * as three from 'three';
import { WebGPURenderer } from 'three/webgpu';
import type { Backend, Contender } from '../scene.js';
import * as model from './scene.js';

function toGeometry({ positions, normals, uvs, indices }: model.MeshData): three.BufferGeometry {
  return new three.BufferGeometry()
    .setAttribute('position', new three.Float32BufferAttribute(positions, 3))
    .setAttribute('normal', new three.Float32BufferAttribute(normals, 3))
    .setAttribute('uv', new three.Float32BufferAttribute(uvs, 2))
    .setIndex(indices);
}

const toMap = (data: Uint8Array, colorSpace: three.ColorSpace = three.NoColorSpace): three.Texture =>
  Object.assign(new three.DataTexture(data, model.MAP_SIZE, model.MAP_SIZE), {
    colorSpace,
    wrapS: three.RepeatWrapping,
    magFilter: three.LinearFilter,
    minFilter: three.LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });

/** On WebGL2 it is WebGLRenderer, which draws straight to the canvas and is the faster one. */
export async function create(canvas: HTMLCanvasElement, backend: Backend): Promise<Contender> {
  const { CAMERA, FLOOR, PANORAMA, SHADOW, SUN } = model;
  const options = { canvas, antialias: false, alpha: false };
  const renderer = backend === 'webgpu' ? await new WebGPURenderer(options).init() : new three.WebGLRenderer(options);
  if ('backend' in renderer && !('isWebGPUBackend' in renderer.backend)) throw new Error('three.js has no webgpu.');
  renderer.shadowMap.enabled = true;
  const camera = new three.PerspectiveCamera(CAMERA.fovDegrees, canvas.width / canvas.height, CAMERA.near, CAMERA.far);
  camera.position.set(...CAMERA.place);
  camera.lookAt(...CAMERA.target);

  const { color, finish, normal } = model.createMaps();
  const packed = toMap(finish);
  const knot = new three.Mesh(
    toGeometry(model.createKnot()),
    new three.MeshStandardMaterial({
      map: toMap(color, three.SRGBColorSpace),
      normalMap: toMap(normal),
      roughnessMap: packed,
      metalnessMap: packed,
      metalness: 1,
    }),
  );
  knot.position.y = model.MODEL_HEIGHT;
  const floor = new three.Mesh(
    toGeometry(model.createFloor()),
    new three.MeshStandardMaterial({ color: new three.Color().setScalar(FLOOR.color), roughness: FLOOR.roughness }),
  );
  knot.castShadow = knot.receiveShadow = floor.receiveShadow = true;

  const sun = new three.DirectionalLight(0xffffff, SUN.strength * Math.PI);
  sun.position.set(...SUN.direction).multiplyScalar(-SHADOW.reach);
  sun.castShadow = true;
  sun.shadow.mapSize.setScalar(SHADOW.mapSize);
  const scene = new three.Scene().add(knot, floor, sun);
  const halves = Uint16Array.from(model.createPanorama(), three.DataUtils.toHalfFloat);
  scene.environment = Object.assign(new three.DataTexture(halves, PANORAMA.width, PANORAMA.height), {
    type: three.HalfFloatType,
    mapping: three.EquirectangularReflectionMapping,
    magFilter: three.LinearFilter,
    minFilter: three.LinearFilter,
    needsUpdate: true,
  });
  return {
    render(angle): void {
      knot.rotation.y = angle;
      renderer.render(scene, camera);
    },
    dispose: (): void => void renderer.dispose(),
  };
}
