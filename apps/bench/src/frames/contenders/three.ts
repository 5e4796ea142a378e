import {
  BoxGeometry,
  Color,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Scene,
  SRGBColorSpace,
  WebGLRenderer,
} from 'three';
import { WebGPURenderer } from 'three/webgpu';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, TILT, type Workload } from '../workload.js';

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const options = { canvas, antialias: false, alpha: false };
  const renderer = backend === 'webgpu' ? await new WebGPURenderer(options).init() : new WebGLRenderer(options);
  const camera = new PerspectiveCamera(CAMERA.fovDegrees, 1, CAMERA.near, CAMERA.far);
  camera.position.z = CAMERA.distance;

  const scene = new Scene();
  const meshes = workload.meshes.map(([x, y, z]) => new BoxGeometry(2 * x, 2 * y, 2 * z));
  const materials = workload.colors.map(
    (color) => new MeshBasicMaterial({ color: new Color().setRGB(...color, SRGBColorSpace) }),
  );
  const boxes = Array.from({ length: workload.count }, (_, i) => {
    const box = new Mesh(meshes[workload.meshOf(i)], materials[workload.materialOf(i)]);
    box.quaternion.set(...TILT);
    scene.add(box);
    return box;
  });

  return {
    // WebGPURenderer falls back to WebGL2 by itself.
    backend: 'backend' in renderer && 'isWebGPUBackend' in renderer.backend ? 'webgpu' : 'webgl2',
    move(positions: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) {
        boxes[i].position.set(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
      }
    },
    render: (): void => renderer.render(scene, camera),
  };
}
