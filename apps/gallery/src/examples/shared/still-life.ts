import {
  AmbientLight,
  Box,
  Cone,
  DirectionalLight,
  type Engine,
  Geometry,
  type Material,
  Node,
  type Spatial,
  Sphere,
  Torus,
} from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';

export async function matte(engine: Engine, [red, green, blue]: ReadonlyVec3): Promise<Material> {
  const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  material.set('BaseColor', [red, green, blue, 1]);
  material.set('Metallic', 0);
  material.set('Roughness', 0.8);
  return material;
}

export async function unlit(engine: Engine, [red, green, blue]: ReadonlyVec3): Promise<Material> {
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  material.set('Color', [red, green, blue, 1]);
  return material;
}

export function addDaylight(engine: Engine, scene: Spatial = engine.rootNode): void {
  scene.addLight(new DirectionalLight({ direction: [-0.4, -0.8, -0.6], color: [0.95, 0.92, 0.85] }));
  scene.addLight(new AmbientLight({ color: [0.2, 0.22, 0.26] }));
  engine.viewPort.backgroundColor = [0.02, 0.025, 0.04, 1];
}

/** Four lit shapes around the origin, on a chequered floor at y = 0. */
export async function addStillLife(engine: Engine): Promise<Node> {
  const scene = new Node('still life');
  const tile = new Box(0.5, 0.1, 0.5);
  const tileMaterials = [await matte(engine, [0.12, 0.14, 0.18]), await matte(engine, [0.4, 0.42, 0.45])];
  for (let x = 0; x < 6; x++) {
    for (let z = 0; z < 6; z++) {
      scene.attachChild(new Geometry('tile', tile, tileMaterials[(x + z) % 2]).move(x - 2.5, -0.1, z - 2.5));
    }
  }
  const shapes = [
    new Geometry('box', new Box(0.6, 0.6, 0.6), await matte(engine, [0.8, 0.12, 0.08])).move(-1.5, 0.6, 1.5),
    new Geometry('ball', new Sphere(24, 32, 0.7), await matte(engine, [0.1, 0.3, 0.85])).move(1.5, 0.7, 1.5),
    new Geometry('ring', new Torus(40, 16, 0.25, 0.75), await matte(engine, [0.9, 0.6, 0.08])).move(1.5, 1, -1.5),
    new Geometry('cone', new Cone(32, 0.7, 2), await matte(engine, [0.1, 0.55, 0.2]))
      .move(-1.5, 1, -1.5)
      .rotate(-Math.PI / 2, 0, 0),
  ];
  for (const shape of shapes) scene.attachChild(shape);
  engine.rootNode.attachChild(scene);
  addDaylight(engine);
  engine.camera.setLocation(4, 5, 8).lookAt([0, 0.2, 0]);
  return scene;
}
