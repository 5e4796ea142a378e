import { Spatial } from '@engine/core';
import { WaterFilter, type WaterOptions } from '@engine/effects';
import type { Readers } from '../importer.js';
import type { Input } from '../input.js';
import { filter, readSettings } from './filters.js';

/** Where jME's differ from ours. */
const JME_DEFAULTS: WaterOptions = {
  waterColor: [0.0078, 0.3176, 0.5, 1],
  deepWaterColor: [0.0039, 0.00196, 0.145, 1],
  windDirection: [0, -1],
  foamExistence: [0.45, 4.35, 1.5],
  underWaterFogDistance: 120,
};

const SAME = [
  'speed',
  'waterHeight',
  'windDirection',
  'waterColor',
  'deepWaterColor',
  'foamExistence',
  'lightColor',
  'radius',
  'useRipples',
  'useFoam',
  'useSpecular',
  'useRefraction',
  'useCaustics',
] as const;

/** jME checks nothing, and its editor lets these run out of their ranges. */
const RANGES = {
  waveScale: [1e-6, Infinity],
  normalScale: [0, Infinity],
  waterTransparency: [0, Infinity],
  shoreHardness: [1e-3, Infinity],
  foamIntensity: [0, Infinity],
  foamHardness: [1e-3, Infinity],
  shininess: [0, 1],
  reflectionDisplace: [0, Infinity],
  reflectionMapSize: [16, 8192],
  underWaterFogDistance: [1e-3, Infinity],
  causticsIntensity: [0, 1],
};

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

function createWater(input: Input): WaterFilter {
  const water = readSettings(new WaterFilter(JME_DEFAULTS), SAME, input);
  for (const [name, [least, most]] of Object.entries(RANGES)) {
    if (input.has(name)) Object.assign(water, { [name]: clamp(input.readNumber(name), least, most) });
  }
  water.colorExtinction = input.readNumbers('colorExtinction', [5, 20, 30]).map((depth) => Math.max(depth, 1e-3));
  const lightDirection = input.readNumbers('lightDirection', water.lightDirection);
  if (lightDirection.some(Boolean)) water.lightDirection = lightDirection;
  water.center = input.read('center') ? input.readNumbers('center') : null;
  water.shapeType = input.readNumber('shapeType', 0) === 1 ? 'Square' : 'Circular';
  water.reflectionScene = input.readSavable('reflectionScene', Spatial) ?? null;

  // jME's waves all stand above its waterHeight, and ours swing about it.
  const half = input.readNumber('maxAmplitude', 1.5) / 2;
  water.waterHeight += half;
  water.maxAmplitude = Math.abs(half);
  water.foamExistence = [water.foamExistence[0], water.foamExistence[1], water.foamExistence[2] - half];
  // jME slides its textures along the wind, so its waves run against it.
  water.windDirection = [-water.windDirection[0], -water.windDirection[1]];
  const reflectance = input.readNumber('refractionConstant', 0.5) - input.readNumber('refractionStrength', 0);
  water.refractionConstant = clamp(reflectance, 0, 1);
  const [red, green, blue] = water.lightColor;
  const dimming = clamp(Math.hypot(red, green, blue) / input.readNumber('sunScale', 3) || 0, 0, 1);
  for (const name of ['waterColor', 'deepWaterColor'] as const) {
    water[name] = Array.from(water[name], (value, channel) => (channel < 3 ? value * dimming : value));
  }

  const textures = ['normalTexture', 'heightTexture', 'foamTexture', 'causticsTexture'].filter((name) =>
    input.has(name),
  );
  if (textures.length > 0)
    input.warn(`the water makes its own textures, so its ${textures.join(' and ')} is left out.`);
  return water;
}

export const readers: Readers = { 'com.jme3.water.WaterFilter': filter(createWater) };
