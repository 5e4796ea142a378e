import { Material, Mesh } from '@engine/core';
import { HeightFogFilter, PhysicalSky } from '@engine/effects';
import { type Codec, type Codecs, propertiesCodec, readProperties, writeProperties } from '../codec.js';
import { fillSpatial, writeSpatial } from './scene.js';

const WEATHER = [
  'timeOfDay',
  'latitudeDegrees',
  'dayOfYear',
  'haze',
  'cloudCover',
  'brightness',
  'groundColor',
] as const;
const SETTINGS = [...WEATHER, 'sun', 'probe', 'ignoreTransform'] as const;

/** Its own material follows from its settings. */
const physicalSky: Codec<PhysicalSky> = {
  type: PhysicalSky,
  samples: () => [new PhysicalSky()],
  write(sky, output) {
    writeSpatial(sky, output);
    writeProperties(sky, SETTINGS, output);
    output.write('mesh', sky.mesh);
    if (sky.material?.def.name !== 'PhysicalSky') output.write('material', sky.material);
  },
  create: () => new PhysicalSky(),
  fill(sky, input) {
    fillSpatial(sky, input);
    readProperties(sky, SETTINGS, input);
    sky.mesh = input.readSavable('mesh', Mesh) ?? sky.mesh;
    sky.material = input.readSavable<Material>('material', Material) ?? sky.material;
  },
};

const heightFog = propertiesCodec(HeightFogFilter, [
  'name',
  'enabled',
  'density',
  'baseHeight',
  'falloffHeight',
  'color',
  'forwardness',
  'shaftDistance',
  'steps',
  'coversSky',
]);

export const skyCodecs: Codecs = {
  'engine.effects.PhysicalSky': physicalSky,
  'engine.effects.HeightFogFilter': heightFog,
};
