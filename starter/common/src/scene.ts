import { AmbientLight, type AssetManager, DirectionalLight, Geometry, Material, Node, Torus } from '@engine/core';

/** The page and the screenshot test both show this. */
export async function createScene(assets: AssetManager): Promise<Node> {
  const material = new Material(await assets.loadMaterialDef('Common/MatDefs/Light/PBRLighting.j3md'));
  material.set('BaseColor', '#ff8a1f').set('Metallic', 0).set('Roughness', 0.4);

  const ring = new Geometry('ring', new Torus(64, 32, 0.8, 2), material);
  ring.addControl({ update: (seconds) => ring.rotate(0.2 * seconds, 0.6 * seconds, 0) });

  const scene = new Node('scene').attachChild(ring);
  scene.addLight(new DirectionalLight({ direction: [-1, -2, -2], color: [0.8, 0.8, 0.8] }));
  scene.addLight(new AmbientLight({ color: [0.15, 0.17, 0.22] }));
  return scene;
}
