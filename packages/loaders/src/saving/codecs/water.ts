import { Material } from '@engine/core';
import { SimpleWaterProcessor, WaterFilter } from '@engine/effects';
import { type Codec, type Codecs, propertiesCodec, readProperties, writeProperties } from '../codec.js';
import { FILTER } from './filters.js';

const SIMPLE = [
  'plane',
  'waterColor',
  'waterDepth',
  'waterTransparency',
  'waveSpeed',
  'distortionScale',
  'texScale',
  'foamIntensity',
  'renderSize',
  'reflectionScene',
] as const;

const simpleWater: Codec<SimpleWaterProcessor> = {
  ...propertiesCodec(SimpleWaterProcessor, SIMPLE),
  write: (water, output) => writeProperties(water, ['material', ...SIMPLE], output),
  fill(water, input) {
    // The shared material is what ties the file's geometries to this water.
    Object.assign(water, { material: input.require('material', Material) });
    readProperties(water, SIMPLE, input);
  },
};

export const waterCodecs: Codecs = {
  'engine.effects.SimpleWaterProcessor': simpleWater,
  'engine.effects.WaterFilter': propertiesCodec(WaterFilter, [
    ...FILTER,
    'speed',
    'waterHeight',
    'maxAmplitude',
    'waveScale',
    'windDirection',
    'normalScale',
    'waterColor',
    'deepWaterColor',
    'colorExtinction',
    'waterTransparency',
    'shoreHardness',
    'foamIntensity',
    'foamHardness',
    'foamExistence',
    'shininess',
    'refractionConstant',
    'reflectionDisplace',
    'reflectionMapSize',
    'underWaterFogDistance',
    'causticsIntensity',
    'lightDirection',
    'lightColor',
    'center',
    'radius',
    'shapeType',
    'reflectionScene',
    'useRipples',
    'useFoam',
    'useSpecular',
    'useRefraction',
    'useCaustics',
  ]),
};
