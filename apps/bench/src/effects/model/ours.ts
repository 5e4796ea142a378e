import { DirectionalLight, Engine, Geometry, Mesh, PerspectiveCamera, Texture2D } from '@engine/core';
import { DirectionalLightShadowRenderer, EnvironmentCamera } from '@engine/effects';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { quat } from 'gl-matrix';
import type { Backend, Contender } from '../scene.js';
import * as model from './scene.js';

const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';

const toMesh = ({ positions, normals, uvs, indices }: model.MeshData): Mesh =>
  new Mesh()
    .setBuffer('Position', 3, positions)
    .setBuffer('Normal', 3, normals)
    .setBuffer('TexCoord', 2, uvs)
    .setIndices(indices);

const toMap = (data: Uint8Array<ArrayBuffer>): Texture2D =>
  new Texture2D({ width: model.MAP_SIZE, height: model.MAP_SIZE, data, minFilter: 'Trilinear', wrapS: 'Repeat' });

export async function create(canvas: HTMLCanvasElement, backend: Backend): Promise<Contender> {
  const { CAMERA, FLOOR, SHADOW, SUN } = model;
  const engine = await Engine.create({ canvas, drivers: [{ webgl2, webgpu }[backend]()], samples: 1 });
  const { rootNode, viewPort } = engine;
  const { place, target, ...lens } = CAMERA;
  engine.camera = new PerspectiveCamera(lens).setLocation(place).lookAt(target);
  viewPort.backgroundColor = [0, 0, 0, 1];

  const { color, finish, normal } = model.createMaps();
  const knot = new Geometry('knot', toMesh(model.createKnot()), await engine.createMaterial(PBR));
  knot.material?.set('BaseColorMap', toMap(color)).set('MetallicRoughnessMap', toMap(finish));
  knot.material?.set('NormalMap', toMap(normal));
  knot.shadowMode = 'CastAndReceive';
  const floor = new Geometry('floor', toMesh(model.createFloor()), await engine.createMaterial(PBR));
  floor.material?.set('BaseColor', [FLOOR.color, FLOOR.color, FLOOR.color, 1]);
  floor.material?.set('Metallic', 0).set('Roughness', FLOOR.roughness);
  floor.shadowMode = 'Receive';
  rootNode.attachChild(knot.move(0, model.MODEL_HEIGHT, 0)).attachChild(floor);

  const sun = new DirectionalLight({ direction: SUN.direction, color: [SUN.strength, SUN.strength, SUN.strength] });
  const panorama = new Texture2D({ ...model.PANORAMA, format: 'rgba32float', data: model.createPanorama() });
  rootNode.addLight(sun).addLight(new EnvironmentCamera(engine).makeProbe(panorama));
  viewPort.addProcessor(
    new DirectionalLightShadowRenderer(sun, { splits: 1, shadowMapSize: SHADOW.mapSize, shadowZExtend: SHADOW.reach }),
  );
  await engine.ready();
  return {
    render(angle): void {
      knot.setLocalRotation(quat.setAxisAngle([0, 0, 0, 1], [0, 1, 0], angle));
      engine.renderFrame(1 / 60);
    },
    dispose: (): void => engine.dispose(),
  };
}
