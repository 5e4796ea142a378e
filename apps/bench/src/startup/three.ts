import {
  BoxGeometry,
  DirectionalLight,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  type Object3D,
  PerspectiveCamera,
  Scene,
  Texture,
  type WebGLRenderer,
} from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { beginWork, CAMERA, nextTask, reportFirstFrame, SUN } from './stage.js';

type Renderer = Pick<WebGLRenderer, 'render' | 'compileAsync' | 'initTexture'>;
type CreateRenderer = (antialias?: boolean) => Promise<Renderer>;

function createCamera(): PerspectiveCamera {
  const camera = new PerspectiveCamera(CAMERA.fovDegrees, 1, CAMERA.near, CAMERA.far);
  return camera.translateZ(CAMERA.distance);
}

function lit(object: Object3D): Scene {
  const sun = new DirectionalLight(0xffffff, Math.PI);
  sun.position.fromArray(SUN).negate();
  return new Scene().add(object, sun);
}

function show(canvas: HTMLCanvasElement, renderer: Renderer, scene: Scene): void {
  renderer.render(scene, createCamera());
  reportFirstFrame(canvas);
}

export async function drawBox(canvas: HTMLCanvasElement, create: CreateRenderer): Promise<void> {
  const box = new Mesh(new BoxGeometry(2, 2, 2), new MeshBasicMaterial({ color: 0x0000ff }));
  show(canvas, await create(), new Scene().add(box));
}

export async function drawLitBox(canvas: HTMLCanvasElement, create: CreateRenderer): Promise<void> {
  const box = new Mesh(new BoxGeometry(2, 2, 2), new MeshStandardMaterial({ color: 0x0000ff }));
  show(canvas, await create(), lit(box));
}

export async function drawModel(canvas: HTMLCanvasElement, create: CreateRenderer): Promise<void> {
  const [model, renderer] = await Promise.all([new GLTFLoader().loadAsync('model.glb'), create()]);
  show(canvas, renderer, lit(model.scene));
}

/** With all that three.js offers against stalls: shaders are compiled first, and each texture is sent in a task of its own. */
export async function drawLargeScene(canvas: HTMLCanvasElement, create: CreateRenderer): Promise<void> {
  const renderer = await create(false);
  await beginWork();
  const scene = lit((await new GLTFLoader().loadAsync('large.glb')).scene);
  const materials = new Set<Material>();
  scene.traverse((object) => object instanceof Mesh && materials.add(object.material));
  for (const texture of new Set([...materials].flatMap((material) => Object.values(material)))) {
    if (!(texture instanceof Texture)) continue;
    await nextTask();
    renderer.initTexture(texture);
  }
  await nextTask();
  await renderer.compileAsync(scene, createCamera());
  await nextTask();
  show(canvas, renderer, scene);
}
