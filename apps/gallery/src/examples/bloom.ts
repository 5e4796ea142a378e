import { type Engine, Geometry, Node, Sphere, Torus } from '@engine/core';
import { BloomFilter, FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import type { Example } from '../example.js';
import { addStillLife, unlit } from './shared/still-life.js';

export default {
  title: 'Bloom and glow',
  description: 'The lamps bloom because they are brighter than white. The hoop glows because its material says so.',
  async setup(engine: Engine): Promise<void> {
    const scene = await addStillLife(engine);
    const bulb = new Sphere(12, 16, 0.14);
    const lamps = new Node('lamps');
    lamps.attachChild(new Geometry('warm', bulb, await unlit(engine, [30, 12, 3])).move(0, 1.6, 2.6));
    lamps.attachChild(new Geometry('cold', bulb, await unlit(engine, [4, 12, 30])).move(2.9, 1.2, 0));
    lamps.addControl({ update: (tpf: number): void => void lamps.rotate(0, 0.5 * tpf, 0) });

    const neon = await unlit(engine, [0.9, 0.5, 0.9]);
    neon.set('GlowColor', [6, 0.3, 5, 1]);
    const hoop = new Geometry('hoop', new Torus(48, 8, 0.04, 0.8), neon);
    scene.attachChild(lamps).attachChild(hoop.move(-1.5, 0.8, -1.5).rotate(Math.PI / 2, 0, 0));

    const filters = [new BloomFilter({ glowMode: 'SceneAndObjects' }), new ToneMapFilter()];
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters }));
  },
} satisfies Example;
