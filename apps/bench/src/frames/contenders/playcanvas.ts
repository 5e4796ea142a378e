import {
  Application,
  BoxGeometry,
  Color,
  createGraphicsDevice,
  Entity,
  Mesh,
  MeshInstance,
  StandardMaterial,
  TONEMAP_NONE,
  Vec3,
} from 'playcanvas';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, TILT, type Workload } from '../workload.js';

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const device = await createGraphicsDevice(canvas, { deviceTypes: [backend], antialias: false });
  const app = new Application(canvas, { graphicsDevice: device });
  // There are no lights, so it should not pay for clustering them.
  app.scene.clusteredLightingEnabled = false;

  const camera = new Entity('camera');
  camera.addComponent('camera', {
    clearColor: Color.BLACK,
    fov: CAMERA.fovDegrees,
    nearClip: CAMERA.near,
    farClip: CAMERA.far,
    toneMapping: TONEMAP_NONE,
  });
  camera.setLocalPosition(0, 0, CAMERA.distance);
  app.root.addChild(camera);

  const meshes = workload.meshes.map((half) =>
    Mesh.fromGeometry(device, new BoxGeometry({ halfExtents: new Vec3(...half) })),
  );
  const materials = workload.colors.map((color) => {
    const material = new StandardMaterial();
    material.useLighting = false;
    material.useSkybox = false;
    material.diffuse = Color.BLACK;
    material.emissive = new Color(...color);
    material.update();
    return material;
  });
  const boxes = Array.from({ length: workload.count }, (_, i) => {
    const box = new Entity('box');
    const instance = new MeshInstance(meshes[workload.meshOf(i)], materials[workload.materialOf(i)]);
    box.addComponent('render', { meshInstances: [instance], castShadows: false, receiveShadows: false });
    box.setLocalRotation(...TILT);
    app.root.addChild(box);
    return box;
  });

  return {
    backend: device.deviceType,
    move(positions: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) {
        boxes[i].setLocalPosition(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
      }
    },
    render(): void {
      app.update(1 / 60);
      app.render();
    },
  };
}
