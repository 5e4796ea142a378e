import { AnimComposer } from '@engine/animation';
import { AssetKey, Box, type Engine, Geometry, Node, type Spatial, Sphere } from '@engine/core';
import { exportGltf, registerLoaders } from '@engine/loaders';
import { download } from '@engine/toolkit';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { paint, paintNormals } from './shared/paint.js';
import { addDaylight, matte } from './shared/still-life.js';

async function createScene(engine: Engine): Promise<Node> {
  const stripes = paint(64, (_, v) => (Math.floor(8 * v) % 2 ? [0.9, 0.9, 0.85] : [0.9, v, 0.1]));
  const ripples = paintNormals(64, (u, v) => 0.01 * Math.sin(8 * Math.PI * (u + v)));
  const ball = new Geometry('ball', new Sphere(16, 24, 0.35), await matte(engine, [1, 1, 1]));
  const floor = new Geometry('floor', new Box(0.9, 0.05, 0.9), await matte(engine, [0.25, 0.3, 0.34]));
  ball.material?.set('BaseColorMap', stripes);
  floor.material?.set('NormalMap', ripples).set('NormalType', 1);
  const runner = await createCharacter(engine);
  return new Node('scene')
    .attachChild(runner)
    .attachChild(ball.move(0.55, 0.35, 0.5))
    .attachChild(floor.move(0, -0.05, 0));
}

async function save(engine: Engine): Promise<void> {
  const bytes = await exportGltf(engine.rootNode.getChild('scene') as Spatial);
  download(new File([bytes], 'scene.glb', { type: 'model/gltf-binary' }));
}

export default {
  title: 'Exporting glTF',
  description:
    'The scene on the left was built in code. On the right is its GLB, loaded again and playing the same clip.',
  time: 0.3,
  inputs: [
    {
      label: 'File',
      options: ['In memory', 'Download scene.glb'],
      apply: (engine: Engine, option: string) => option.startsWith('Download') && save(engine),
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const scene = await createScene(engine);

    // It warns that the character's blend of clips is left out.
    const bytes = await exportGltf(scene, { onWarning: console.info });
    const copy = await registerLoaders(engine.assets).loadAssetFromBytes(new AssetKey<Spatial>('copy.glb'), bytes);

    for (const spatial of [...scene, ...copy])
      spatial.getControl(AnimComposer)?.setCurrentAction('Run', { transitionLength: 0 });
    engine.rootNode.attachChild(scene.move(-1, 0, 0)).attachChild(copy.move(1, 0, 0));
    addDaylight(engine);
    engine.camera.setLocation(0, 2, 4.2).lookAt([0, 0.7, 0]);
  },
} satisfies Example;
