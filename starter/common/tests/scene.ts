import { defineScene } from '@engine/testing/screenshot';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { createScene } from '../src/scene';

export default defineScene([webgl2(), webgpu()], {
  time: 1,
  async setup(engine) {
    engine.rootNode.attachChild(await createScene(engine.assets));
  },
});
