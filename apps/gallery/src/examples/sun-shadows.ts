import { AmbientLight, Box, DirectionalLight, type Engine, Geometry, Quad, Sphere, Texture2D } from '@engine/core';
import { DirectionalLightShadowRenderer } from '@engine/effects';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';

/** White, with round holes. */
function paintHoles(size: number): Texture2D {
  const data = new Uint8Array(4 * size * size).fill(255);
  for (let i = 0; i < size * size; i++) {
    const [u, v] = [i % size, Math.floor(i / size)].map((at) => (((at + 0.5) * 3) / size) % 1);
    data[4 * i + 3] = Math.hypot(u - 0.5, v - 0.5) < 0.36 ? 0 : 255;
  }
  return new Texture2D({ width: size, height: size, data });
}

export default {
  title: 'Sun shadows',
  description: 'Four cascades reach from the nearest pillar to the farthest. The screen casts the shadow of its holes.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera, viewPort } = engine;
    const sun = new DirectionalLight({ direction: [0.7, -0.6, 0.35], color: [1.3, 1.2, 1] });
    rootNode.addLight(sun).addLight(new AmbientLight({ color: [0.16, 0.2, 0.28] }));
    viewPort.addProcessor(new DirectionalLightShadowRenderer(sun));
    rootNode.shadowMode = 'CastAndReceive';

    const ground = new Geometry('ground', new Box(200, 0.1, 200), await matte(engine, [0.6, 0.55, 0.45]));
    rootNode.attachChild(ground.move(0, -0.1, 0));
    const stone = await matte(engine, [0.7, 0.68, 0.65]);
    const pillar = new Box(0.3, 1.6, 0.3);
    for (let z = 0; z > -70; z -= 3) {
      for (const x of [-3, 3]) rootNode.attachChild(new Geometry('pillar', pillar, stone).move(x, 1.6, z));
    }
    const ball = new Geometry('ball', new Sphere(24, 32, 0.7), await matte(engine, [0.8, 0.12, 0.08]));
    rootNode.attachChild(ball.move(0.8, 0.7, 0.8));
    const holed = await matte(engine, [0.1, 0.35, 0.7]);
    holed.set('BaseColorMap', paintHoles(128)).set('AlphaDiscardThreshold', 0.5);
    holed.additionalRenderState.set({ faceCull: 'Off' });
    rootNode.attachChild(new Geometry('screen', new Quad(2, 2), holed).move(-1.8, 0, 4).rotate(0, 1.3, 0));

    viewPort.backgroundColor = [0.35, 0.5, 0.8, 1];
    camera.setLocation(2, 4.2, 10).lookAt([0, 0.4, 0]);
  },
} satisfies Example;
