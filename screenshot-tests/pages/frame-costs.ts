import { Box, Engine, Geometry, Texture2D } from '@engine/core';
import { callCounter } from '../support/count-calls.js';
import { driverFor } from '../support/drivers.js';

/** What a steady frame of boxes costs, in all that can be counted. */
export async function countFrame(backend, { boxes, meshes = 1, materials = 1, textured = false, moving = false }) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
  const plain = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  const shapes = Array.from({ length: meshes }, () => new Box(0.1, 0.1, 0.1));
  const looks = Array.from({ length: materials }, (_, i) =>
    textured
      ? plain.clone().set('ColorMap', new Texture2D({ width: 1, height: 1 }))
      : plain.clone().set('Color', [i / materials, 1, 1, 1]),
  );
  const all = Array.from({ length: boxes }, (_, i) => new Geometry('box', shapes[i % meshes], looks[i % materials]));
  for (const box of all) engine.rootNode.attachChild(box);
  await engine.ready();

  const count = callCounter(backend);
  const frames = Array.from({ length: 5 }, (_, frame) =>
    count(() => {
      if (moving) for (const [i, box] of all.entries()) box.setLocalTranslation(Math.sin(frame + i), 0, 0);
      engine.renderFrame(1 / 60);
    }),
  );
  const { drawCalls, uploadedBytes } = engine.stats;
  engine.dispose();
  return { drawCalls, uploadedBytes, calls: frames[4] };
}
