import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Backend, Contender } from './scene.js';

interface Lens {
  readonly fovDegrees: number;
  readonly near: number;
  readonly far: number;
}

export async function createScene(canvas: HTMLCanvasElement, backend: Backend, lens: Lens): Promise<Scene> {
  const { width, height } = canvas;
  const engine =
    backend === 'webgl2' ? new Engine(canvas, false, { alpha: false }) : new WebGPUEngine(canvas, { antialias: false });
  if (engine instanceof WebGPUEngine) await engine.initAsync();
  engine.setSize(width, height);
  const scene = new Scene(engine);
  scene.useRightHandedSystem = true;
  scene.clearColor = new Color4(0, 0, 0, 1);
  const camera = new TargetCamera('camera', Vector3.Zero(), scene);
  Object.assign(camera, { fov: (lens.fovDegrees * Math.PI) / 180, minZ: lens.near, maxZ: lens.far });
  return scene;
}

export function aimCamera({ activeCamera }: Scene, place: readonly number[], target: readonly number[]): void {
  activeCamera?.position.fromArray(place);
  (activeCamera as TargetCamera).setTarget(Vector3.FromArray(target));
}

export function addSun(scene: Scene, direction: readonly number[], strength: number, mapSize: number): ShadowGenerator {
  const sun = new DirectionalLight('sun', Vector3.FromArray(direction).normalize(), scene);
  Object.assign(sun, {
    intensity: strength * Math.PI,
    position: sun.direction.scale(-10),
    shadowMinZ: 1,
    shadowMaxZ: 25,
  });
  return Object.assign(new ShadowGenerator(mapSize, sun), { bias: 0.01, normalBias: 0.03 });
}

export async function toContender(scene: Scene, move: (x: number) => void): Promise<Contender> {
  const engine = scene.getEngine();
  await scene.whenReadyAsync(true);
  return {
    render(x): void {
      move(x);
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
    dispose: (): void => engine.dispose(),
  };
}
