import {
  Application,
  BLEND_NORMAL,
  BoxGeometry,
  Color,
  createGraphicsDevice,
  Entity,
  type GraphicsDevice,
  Mesh,
  MeshInstance,
  PIXELFORMAT_SRGBA8,
  Quat,
  StandardMaterial,
  Texture,
  TONEMAP_NONE,
  Vec3,
} from 'playcanvas';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, OPACITY, ROUGHNESS, SUN, type Workload } from '../workload.js';

function createMaterial(device: GraphicsDevice, workload: Workload, index: number): StandardMaterial {
  const material = new StandardMaterial();
  material.useLighting = false;
  material.useSkybox = false;
  material.diffuse = Color.BLACK;
  material.emissive = new Color(...workload.colors[index]);
  if (workload.surface === 'textured') {
    const levels = [workload.texelsOf(index)];
    material.emissive = Color.WHITE;
    material.emissiveMap = new Texture(device, {
      width: 2,
      height: 2,
      format: PIXELFORMAT_SRGBA8,
      mipmaps: false,
      levels,
    });
  } else if (workload.surface === 'lit') {
    const finish = { useLighting: true, useMetalness: true, metalness: 0, gloss: 1 - ROUGHNESS };
    Object.assign(material, finish, { diffuse: material.emissive.clone(), emissive: Color.BLACK });
  } else if (workload.surface === 'transparent') {
    material.blendType = BLEND_NORMAL;
    material.opacity = OPACITY;
    material.depthWrite = false;
  }
  material.update();
  return material;
}

export async function createStage(
  canvas: HTMLCanvasElement,
  backend: Backend,
): Promise<Contender & { app: Application }> {
  const device = await createGraphicsDevice(canvas, { deviceTypes: [backend], antialias: false });
  const app = new Application(canvas, { graphicsDevice: device });
  // There are no local lights, so it should not pay for clustering them.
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
  return {
    app,
    backend: device.deviceType,
    moveCamera: (x, y, z) => camera.setLocalPosition(x, y, z),
    render(): void {
      app.update(1 / 60);
      app.render();
    },
  };
}

function addSun(app: Application): void {
  const sun = new Entity('sun');
  sun.addComponent('light', {
    type: 'directional',
    castShadows: true,
    shadowResolution: SUN.mapSize,
    shadowDistance: SUN.range,
  });
  sun.setLocalRotation(new Quat().setFromDirections(Vec3.DOWN, new Vec3(...SUN.direction)));
  app.root.addChild(sun);
  app.scene.ambientLight = new Color(SUN.ambient, SUN.ambient, SUN.ambient).gamma();
}

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const { app, ...stage } = await createStage(canvas, backend);
  const device = app.graphicsDevice;
  const lit = workload.surface === 'lit';
  if (lit) addSun(app);
  const meshes = workload.meshes.map((half) =>
    Mesh.fromGeometry(device, new BoxGeometry({ halfExtents: new Vec3(...half) })),
  );
  const materials = workload.colors.map((_, i) => createMaterial(device, workload, i));
  const boxes: Entity[] = [];
  const move = (i: number, at: Float64Array): void =>
    boxes[i].setLocalPosition(at[3 * i], at[3 * i + 1], at[3 * i + 2]);
  const turn = (i: number, by: Float64Array): void =>
    boxes[i].setLocalRotation(by[4 * i], by[4 * i + 1], by[4 * i + 2], by[4 * i + 3]);
  const add = (i: number): void => {
    boxes[i] = new Entity('box');
    const instance = new MeshInstance(meshes[workload.meshOf(i)], materials[workload.materialOf(i)]);
    boxes[i].addComponent('render', { meshInstances: [instance], castShadows: lit, receiveShadows: lit });
    move(i, workload.positions);
    turn(i, workload.rotations);
    const parent = workload.parentOf(i);
    (parent < 0 ? app.root : boxes[parent]).addChild(boxes[i]);
  };
  for (let i = 0; i < workload.count; i++) add(i);

  return {
    ...stage,
    move(positions: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) move(i, positions);
    },
    turn(rotations: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) turn(i, rotations);
    },
    replace(i: number): void {
      boxes[i].destroy();
      add(i);
    },
  };
}
