import {
  AmbientLight,
  Box,
  DirectionalLight,
  Engine,
  Geometry,
  type Material,
  Node,
  type Spatial,
  Texture2D,
} from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import type { quat } from 'gl-matrix';
import type { Backend, Contender } from '../contender.js';
import { CAMERA, OPACITY, ROUGHNESS, SUN, type Workload } from '../workload.js';

function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}

async function createMaterial(engine: Engine, workload: Workload, index: number): Promise<Material> {
  const [red, green, blue] = workload.colors[index].map(toLinear);
  if (workload.surface === 'lit') {
    const lit = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    return lit.set('BaseColor', [red, green, blue, 1]).set('Metallic', 0).set('Roughness', ROUGHNESS);
  }
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  if (workload.surface === 'textured') {
    return material.set('ColorMap', new Texture2D({ width: 2, height: 2, data: workload.texelsOf(index) }));
  }
  if (workload.surface === 'plain') return material.set('Color', [red, green, blue, 1]);
  material.transparent = true;
  material.additionalRenderState.set({ blend: 'Alpha', depthWrite: false });
  return material.set('Color', [red, green, blue, OPACITY]);
}

function addSun({ rootNode, viewPort }: Engine): void {
  const sun = new DirectionalLight({ direction: SUN.direction });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [SUN.ambient, SUN.ambient, SUN.ambient] }));
  rootNode.shadowMode = 'CastAndReceive';
  viewPort.addProcessor(
    new DirectionalLightShadowRenderer(sun, { shadowMapSize: SUN.mapSize, splits: 1, shadowZExtend: SUN.range }),
  );
}

export async function create(canvas: HTMLCanvasElement, backend: Backend, workload: Workload): Promise<Contender> {
  const engine = await Engine.create({ canvas, drivers: [{ webgl2, webgpu }[backend]()], samples: 1 });
  return populate(engine, workload);
}

export async function populate(engine: Engine, workload: Workload): Promise<Contender> {
  // The rest of CAMERA is this engine's default.
  engine.camera.setLocation(0, 0, CAMERA.distance);

  if (workload.surface === 'lit') addSun(engine);
  const meshes = workload.meshes.map(([x, y, z]) => new Box(x, y, z));
  const materials = await Promise.all(workload.colors.map((_, i) => createMaterial(engine, workload, i)));
  const boxes: Spatial[] = [];
  const rotation: quat = [0, 0, 0, 1];
  const turn = (i: number, rotations: Float64Array): void => {
    for (let k = 0; k < 4; k++) rotation[k] = rotations[4 * i + k];
    boxes[i].setLocalRotation(rotation);
  };
  const add = (i: number): void => {
    const { positions, rotations } = workload;
    const geometry = new Geometry('box', meshes[workload.meshOf(i)], materials[workload.materialOf(i)]);
    // Only a node can have children.
    boxes[i] = workload.motion === 'turn' ? new Node('link').attachChild(geometry) : geometry;
    boxes[i].setLocalTranslation(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
    turn(i, rotations);
    const parent = workload.parentOf(i);
    (parent < 0 ? engine.rootNode : (boxes[parent] as Node)).attachChild(boxes[i]);
  };
  for (let i = 0; i < workload.count; i++) add(i);
  await engine.ready();

  return {
    backend: engine.backend,
    move(positions: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) {
        boxes[i].setLocalTranslation(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]);
      }
    },
    turn(rotations: Float64Array): void {
      for (let i = 0; i < boxes.length; i++) turn(i, rotations);
    },
    replace(i: number): void {
      boxes[i].removeFromParent();
      add(i);
    },
    moveCamera: (x, y, z) => engine.camera.setLocation(x, y, z),
    render: (): void => engine.renderFrame(1 / 60),
  };
}
