import * as pc from 'playcanvas';
import type { Backend, Contender } from '../scene.js';
import * as model from './scene.js';

function addMesh(app: pc.Application, data: model.MeshData, finish: Partial<pc.StandardMaterial>): pc.Entity {
  const mesh = pc.Mesh.fromGeometry(app.graphicsDevice, Object.assign(new pc.Geometry(), data));
  const material = Object.assign(new pc.StandardMaterial(), { useMetalness: true, glossInvert: true }, finish);
  material.update();
  const entity = new pc.Entity();
  entity.addComponent('render', {
    meshInstances: [new pc.MeshInstance(mesh, material)],
    castShadows: 'normalMap' in finish,
  });
  app.root.addChild(entity);
  return entity;
}

function createAtlas(device: pc.GraphicsDevice): pc.Texture {
  // Its panoramas start at the top. This one is the same all around, so reversing the texels turns it over.
  const floats = model.createPanorama();
  const halves = Uint16Array.from(floats, (_, i) =>
    pc.FloatPacking.float2Half(floats[floats.length - 4 - i + 2 * (i % 4)]),
  );
  const panorama = new pc.Texture(device, {
    ...model.PANORAMA,
    format: pc.PIXELFORMAT_RGBA16F,
    projection: pc.TEXTUREPROJECTION_EQUIRECT,
    mipmaps: false,
    levels: [halves],
  });
  // The samples of the blur do not bear on a frame's cost, and the usual number takes a software rasteriser long.
  const source = pc.EnvLighting.generateLightingSource(panorama, { size: 32 });
  return pc.EnvLighting.generateAtlas(source, { numReflectionSamples: 32, numAmbientSamples: 256 });
}

export async function create(canvas: HTMLCanvasElement, backend: Backend): Promise<Contender> {
  const { CAMERA, FLOOR, MAP_SIZE, SHADOW, SUN } = model;
  const device = await pc.createGraphicsDevice(canvas, { deviceTypes: [backend], antialias: false });
  if (device.deviceType !== backend) throw new Error(`PlayCanvas has no ${backend}.`);
  const app = new pc.Application(canvas, { graphicsDevice: device });
  app.scene.clusteredLightingEnabled = false;
  app.scene.envAtlas = createAtlas(device);

  const camera = new pc.Entity();
  camera.addComponent('camera', {
    clearColor: pc.Color.BLACK,
    fov: CAMERA.fovDegrees,
    nearClip: CAMERA.near,
    farClip: CAMERA.far,
    toneMapping: pc.TONEMAP_NONE,
    layers: [pc.LAYERID_WORLD],
  });
  camera.setLocalPosition(...CAMERA.place);
  camera.lookAt(...CAMERA.target);
  const sun = new pc.Entity();
  sun.addComponent('light', {
    type: 'directional',
    // It takes an intensity below 1 as gamma-encoded.
    intensity: SUN.strength ** (1 / 2.2),
    castShadows: true,
    shadowResolution: SHADOW.mapSize,
    shadowDistance: SHADOW.reach,
    shadowBias: 0.2,
    normalOffsetBias: 0.03,
  });
  sun.setLocalRotation(new pc.Quat().setFromDirections(pc.Vec3.DOWN, new pc.Vec3(...SUN.direction).normalize()));
  app.root.addChild(camera);
  app.root.addChild(sun);

  const toMap = (data: Uint8Array, format: number = pc.PIXELFORMAT_RGBA8): pc.Texture =>
    new pc.Texture(device, { width: MAP_SIZE, height: MAP_SIZE, format, levels: [data] });
  const { color, finish, normal } = model.createMaps();
  const packed = toMap(finish);
  const knot = addMesh(app, model.createKnot(), {
    diffuseMap: toMap(color, pc.PIXELFORMAT_SRGBA8),
    normalMap: toMap(normal),
    gloss: 1,
    glossMap: packed,
    glossMapChannel: 'g',
    metalnessMap: packed,
    metalnessMapChannel: 'b',
  });
  knot.setLocalPosition(0, model.MODEL_HEIGHT, 0);
  const diffuse = new pc.Color(FLOOR.color, FLOOR.color, FLOOR.color).gamma();
  addMesh(app, model.createFloor(), { diffuse, metalness: 0, gloss: FLOOR.roughness });
  return {
    render(angle): void {
      knot.setLocalEulerAngles(0, (angle * 180) / Math.PI, 0);
      app.update(1 / 60);
      app.render();
    },
    dispose: (): void => app.destroy(),
  };
}
