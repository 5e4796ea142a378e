import { AssetManager, Geometry, Material, Node, Sphere } from '@engine/core';
import { BinaryExporter, BinaryImporter } from '@engine/loaders';
import { race } from '../race.js';

const assets = new AssetManager();
const def = await assets.loadMaterialDef('Common/MatDefs/Misc/Unshaded.j3md');

/** Every hundred geometries have a node, a mesh and a material. */
function createScene(count: number): Node {
  const scene = new Node('scene');
  for (let first = 0; first < count; first += 100) {
    const [group, mesh, material] = [new Node('group'), new Sphere(16, 16, 1), new Material(def)];
    for (let i = first; i < first + 100; i++) {
      const geometry = new Geometry(`part ${i}`, mesh, material).move(i, 0, 0).rotate(i, 0, 0);
      geometry.userData.health = i;
      group.attachChild(geometry);
    }
    scene.attachChild(group);
  }
  return scene;
}

const scenes = [2000, 20_000].map((count) => [`${count} geometries`, createScene(count)] as const);
const save = (scene: Node): Promise<Uint8Array> => new BinaryExporter().save(scene);
const files = await Promise.all(scenes.map(async ([name, scene]) => [name, await save(scene)] as const));

await race('Saving', Object.fromEntries(scenes.map(([name, scene]) => [name, () => save(scene)])), 5);
const importer = new BinaryImporter(assets);
await race('Loading', Object.fromEntries(files.map(([name, bytes]) => [name, () => importer.load(bytes)])), 5);
for (const [name, bytes] of files) console.log(`${name}: ${bytes.length} bytes`);
