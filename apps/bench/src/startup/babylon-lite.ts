import {
  addToScene,
  createBox,
  createDirectionalLight,
  createEngine,
  createFreeCamera,
  createPbrMaterial,
  createSceneContext,
  createStandardMaterial,
  type EngineContext,
  enableAsyncShaderPipelineCompilation,
  loadGltf,
  registerScene,
  renderFrame,
  type SceneContext,
} from '@babylonjs/lite';
import { beginWork, CAMERA, nextTask, reportFirstFrame, SUN } from './stage.js';

type Entity = Parameters<typeof addToScene>[1];

function createScene(engine: EngineContext, entity: Entity): SceneContext {
  const scene = createSceneContext(engine);
  scene.clearColor = { r: 0, g: 0, b: 0, a: 1 };
  const camera = createFreeCamera({ x: 0, y: 0, z: CAMERA.distance }, { x: 0, y: 0, z: 0 });
  Object.assign(camera, { fov: (CAMERA.fovDegrees * Math.PI) / 180, nearPlane: CAMERA.near, farPlane: CAMERA.far });
  addToScene(scene, camera);
  addToScene(scene, entity);
  return scene;
}

function lit(engine: EngineContext, entity: Entity): SceneContext {
  const scene = createScene(engine, entity);
  // It is left-handed, and mirrors a glTF file's x.
  addToScene(scene, createDirectionalLight([-SUN[0], SUN[1], SUN[2]], Math.PI));
  return scene;
}

function show(canvas: HTMLCanvasElement, engine: EngineContext): void {
  renderFrame(engine, 0);
  reportFirstFrame(canvas);
}

export async function drawBox(canvas: HTMLCanvasElement): Promise<void> {
  const engine = await createEngine(canvas);
  const box = createBox(engine, 2);
  box.material = Object.assign(createStandardMaterial(), { disableLighting: true, emissiveColor: [0, 0, 1] });
  await registerScene(createScene(engine, box));
  show(canvas, engine);
}

export async function drawLitBox(canvas: HTMLCanvasElement): Promise<void> {
  const engine = await createEngine(canvas);
  const box = createBox(engine, 2);
  box.material = createPbrMaterial({ baseColorFactor: [0, 0, 1, 1], metallicFactor: 0, roughnessFactor: 1 });
  await registerScene(lit(engine, box));
  show(canvas, engine);
}

export async function drawModel(canvas: HTMLCanvasElement): Promise<void> {
  const download = fetch('model.glb').then((response) => response.arrayBuffer());
  const engine = await createEngine(canvas);
  await registerScene(lit(engine, await loadGltf(engine, await download)));
  show(canvas, engine);
}

export async function drawLargeScene(canvas: HTMLCanvasElement): Promise<void> {
  const engine = await createEngine(canvas, { msaaSamples: 1 });
  enableAsyncShaderPipelineCompilation(engine);
  await beginWork();
  const model = await loadGltf(engine, 'large.glb');
  await nextTask();
  await registerScene(lit(engine, model));
  await nextTask();
  show(canvas, engine);
}
