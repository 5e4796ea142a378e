import { AmbientLight, DirectionalLight, type Engine, Material, PerspectiveCamera } from '@engine/core';
import { BloomFilter, FilterPostProcessor, ToneMapFilter, WaterFilter } from '@engine/effects';
import { vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { GROUND } from './shared/coast/ground-material.js';
import { createLand, groundHeight, paintNoise } from './shared/coast/land.js';
import { createBoat, createLighthouse } from './shared/coast/props.js';
import { createSky, TO_SUN } from './shared/coast/sky.js';

const waterOf = (engine: Engine): WaterFilter =>
  (engine.viewPort.processors[0] as FilterPostProcessor).getFilter(WaterFilter) as WaterFilter;

function view(engine: Engine, name: string): void {
  if (name === 'From below') engine.camera.setLocation(-26, -1.9, -42).lookAt([-29, 3.6, -50]);
  else engine.camera.setLocation(0, 3.4, 5).lookAt([0, 0.5, -100]);
}

export default {
  title: 'A coast at sunset',
  description: 'One WaterFilter makes the sea: its waves, reflections, depth and foam. A boat rides on its getHeight.',
  time: 2,
  inputs: [
    { label: 'View', options: ['From the beach', 'From below'], apply: view },
    {
      label: 'Waves',
      min: 0,
      max: 1,
      value: 0.35,
      apply(engine: Engine, height: number): void {
        waterOf(engine).maxAmplitude = height;
      },
    },
  ],
  setup(engine: Engine): void {
    const { rootNode } = engine;
    engine.camera = new PerspectiveCamera({ fovDegrees: 42, near: 0.3, far: 1500 });
    view(engine, 'From the beach');

    const noise = paintNoise();
    const material = new Material(GROUND).set('Noise', noise);
    const boat = createBoat(material);
    rootNode.attachChild(createSky(noise)).attachChild(createLand(material)).attachChild(boat);
    rootNode.attachChild(createLighthouse(material).move(50, groundHeight(50, -140), -140));
    rootNode.addLight(new DirectionalLight({ direction: vec3.negate([0, 0, 0], TO_SUN), color: [1.1, 0.46, 0.13] }));
    rootNode.addLight(new AmbientLight({ color: [0.46, 0.42, 0.48] }));

    const water = new WaterFilter({
      maxAmplitude: 0.35,
      windDirection: [0.5, 1],
      waterColor: [0.008, 0.11, 0.13],
      shoreHardness: 0.3,
      normalScale: 4,
    });
    const filters = [
      water,
      new BloomFilter({ bloomIntensity: 0.25 }),
      new ToneMapFilter({ operator: 'ACES', exposure: 0.85 }),
    ];
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters }));

    boat.addControl({
      update(): void {
        const [x, z] = [-14, -78];
        const heightAt = (dx: number, dz: number): number => water.getHeight(x + dx, z + dz, engine.time);
        boat.setLocalTranslation(x, heightAt(0, 0), z).setLocalRotation([0, 0, 0, 1]);
        boat.rotate((heightAt(0, -2) - heightAt(0, 2)) / 4, 0.3, (heightAt(3, 0) - heightAt(-3, 0)) / 6);
      },
    });
  },
} satisfies Example;
