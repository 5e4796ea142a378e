import { type Engine, Material, PerspectiveCamera } from '@engine/core';
import {
  BloomFilter,
  type ColorTable,
  ColorTableFilter,
  FilterPostProcessor,
  PhysicalSky,
  SimpleWaterProcessor,
  ToneMapFilter,
  WaterFilter,
} from '@engine/effects';
import type { Example } from '../example.js';
import { GROUND } from './shared/coast/ground-material.js';
import { createLand, groundHeight, paintNoise } from './shared/coast/land.js';
import { createBoat, createLighthouse } from './shared/coast/props.js';

const SUNSET = 17.87;

/** Turns yellow highlights towards peach, and shadows towards violet. */
const EVENING: ColorTable = {
  curves: {
    size: 5,
    values: Float32Array.of(0, 0, 0.015, 0.24, 0.26, 0.3, 0.53, 0.49, 0.52, 0.81, 0.715, 0.71, 1, 0.98, 0.95),
  },
};

const filtersOf = (engine: Engine): FilterPostProcessor => engine.viewPort.processors[0] as FilterPostProcessor;

/** As a photographer would, this lifts the shadows and warms the colours while the sun is low. */
function setHour(engine: Engine, hour: number): void {
  const dusk = Math.min(Math.max(Math.abs(hour - 12) - 4.8, 0), 1);
  const sky = engine.rootNode.getChild('Sky') as PhysicalSky;
  sky.timeOfDay = hour;
  sky.probe.color = [1 + 1.1 * dusk, 1 + 1.25 * dusk, 1 + 1.5 * dusk];
  (filtersOf(engine).getFilter(ColorTableFilter) as ColorTableFilter).intensity = dusk;
}

function view(engine: Engine, name: string): void {
  (filtersOf(engine).getFilter(ToneMapFilter) as ToneMapFilter).exposure = name === 'From below' ? 1.8 : 0.8;
  if (name === 'From below') engine.camera.setLocation(-26, -1.9, -42).lookAt([-29, 3.6, -50]);
  else engine.camera.setLocation(0, 3.4, 5).lookAt([0, 0.5, -100]);
}

/** Swaps the sea for a flat rectangle of water, or back. */
function chooseWater(engine: Engine, name: string): void {
  const { rootNode, viewPort } = engine;
  const isFlat = name === 'SimpleWaterProcessor';
  (filtersOf(engine).getFilter(WaterFilter) as WaterFilter).enabled = !isFlat;
  rootNode.getChild('WaterGeometry')?.removeFromParent();
  for (const processor of viewPort.processors.slice(1)) viewPort.removeProcessor(processor);
  if (!isFlat) return;
  const pond = new SimpleWaterProcessor();
  viewPort.addProcessor(pond);
  rootNode.attachChild(pond.createWaterGeometry(2000, 1400).move(-1000, 0, 20));
}

export default {
  title: 'A coast at sunset',
  description:
    'Under a physical sky, one WaterFilter makes the waves, reflections, depth and foam. A boat rides on its getHeight.',
  time: 2,
  size: [320, 180],
  inputs: [
    { label: 'View', options: ['From the beach', 'From below'], apply: view },
    { label: 'Water', options: ['WaterFilter', 'SimpleWaterProcessor'], apply: chooseWater },
    { label: 'Hour', min: 6, max: 20, value: SUNSET, apply: setHour },
    {
      label: 'Waves',
      min: 0,
      max: 1,
      value: 0.35,
      apply(engine: Engine, height: number): void {
        (filtersOf(engine).getFilter(WaterFilter) as WaterFilter).maxAmplitude = height;
      },
    },
  ],
  setup(engine: Engine): void {
    const { rootNode } = engine;
    engine.camera = new PerspectiveCamera({ fovDegrees: 42, near: 0.3, far: 1500 });

    new PhysicalSky({ timeOfDay: SUNSET, cloudCover: 0.46, haze: 0.1 }).addTo(engine).rotate(0, -1.24, 0);
    const material = new Material(GROUND).set('Noise', paintNoise());
    const boat = createBoat(material);
    rootNode.attachChild(createLand(material)).attachChild(boat);
    rootNode.attachChild(createLighthouse(material).move(50, groundHeight(50, -140), -140));

    const water = new WaterFilter({
      maxAmplitude: 0.35,
      windDirection: [0.5, 1],
      waterColor: [0.008, 0.14, 0.16],
      shoreHardness: 0.3,
      normalScale: 4,
    });
    const filters = [
      water,
      new BloomFilter({ bloomIntensity: 0.25 }),
      new ToneMapFilter({ operator: 'ACES' }),
      new ColorTableFilter({ table: EVENING }),
    ];
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters }));
    setHour(engine, SUNSET);
    view(engine, 'From the beach');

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
