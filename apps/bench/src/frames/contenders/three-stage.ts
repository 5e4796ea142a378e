import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { WebGPURenderer } from 'three/webgpu';
import type { Backend, Contender } from '../contender.js';
import { CAMERA } from '../workload.js';

export interface Stage extends Pick<Contender, 'backend' | 'moveCamera' | 'render'> {
  readonly scene: Scene;
  readonly renderer: WebGLRenderer | WebGPURenderer;
}

/** What three.js's plain and opt-in contenders share. */
export async function createStage(canvas: HTMLCanvasElement, backend: Backend): Promise<Stage> {
  const options = { canvas, antialias: false, alpha: false };
  const renderer = backend === 'webgpu' ? await new WebGPURenderer(options).init() : new WebGLRenderer(options);
  const camera = new PerspectiveCamera(CAMERA.fovDegrees, 1, CAMERA.near, CAMERA.far);
  camera.position.z = CAMERA.distance;
  const scene = new Scene();
  return {
    scene,
    renderer,
    // WebGPURenderer falls back to WebGL2 by itself.
    backend: 'backend' in renderer && 'isWebGPUBackend' in renderer.backend ? 'webgpu' : 'webgl2',
    moveCamera: (x, y, z) => camera.position.set(x, y, z),
    render: (): void => renderer.render(scene, camera),
  };
}
