import { Box, type Engine, Geometry, Sphere } from '@engine/core';
import { DirectionalLightShadowRenderer, FilterPostProcessor, PhysicalSky, ToneMapFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { matte } from './shared/still-life.js';

const skyOf = (engine: Engine): PhysicalSky => engine.rootNode.getChild('Sky') as PhysicalSky;

export default {
  title: 'Time of day',
  description: 'One number moves the sun. The sky, its light, the shadows and the reflections follow.',
  inputs: [
    {
      label: 'Hour',
      min: 0,
      max: 24,
      value: 17.85,
      apply: (engine: Engine, hour: number) => (skyOf(engine).timeOfDay = hour),
    },
    {
      label: 'Clouds',
      min: 0,
      max: 1,
      value: 0.4,
      apply: (engine: Engine, cover: number) => (skyOf(engine).cloudCover = cover),
    },
  ],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    const sky = new PhysicalSky({ timeOfDay: 17.85, cloudCover: 0.4 }).addTo(engine);
    viewPort.addProcessor(new DirectionalLightShadowRenderer(sky.sun, { shadowZExtend: 60, splits: 2 }));
    const filters = new FilterPostProcessor();
    filters.addFilter(new ToneMapFilter());
    viewPort.addProcessor(filters);
    rootNode.shadowMode = 'CastAndReceive';

    const ground = new Geometry('ground', new Box(600, 0.1, 600), await matte(engine, [0.3, 0.25, 0.18]));
    rootNode.attachChild(ground.move(0, -0.1, 0));
    const stone = await matte(engine, [0.55, 0.53, 0.5]);
    const [post, lintel] = [new Box(0.6, 2, 0.4), new Box(1.9, 0.35, 0.45)];
    for (let gate = 0; gate < 7; gate++) {
      const turn = 2.75 + gate * 0.68;
      for (const [mesh, x, y] of [
        [post, -1.2, 2],
        [post, 1.2, 2],
        [lintel, 0, 4.35],
      ] as const) {
        const block = new Geometry('stone', mesh, stone).rotate(0, turn, 0);
        rootNode.attachChild(
          block.move(x * Math.cos(turn) + 9 * Math.sin(turn), y, 9 * Math.cos(turn) - x * Math.sin(turn)),
        );
      }
    }
    const chrome = (await matte(engine, [0.9, 0.9, 0.9])).set('Metallic', 1).set('Roughness', 0.05);
    rootNode.attachChild(new Geometry('ball', new Sphere(32, 48, 1), chrome).move(2, 1, -1.5));
    camera.setLocation(11, 1.7, 2.2).lookAt([0, 4, 0.8]);
  },
} satisfies Example;
