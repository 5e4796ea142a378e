import { AmbientLight, DirectionalLight, LightProbe, PointLight, RectAreaLight, SpotLight } from '@engine/core';
import { type Codecs, propertiesCodec } from '../codec.js';

const LIGHT = ['name', 'enabled', 'color'] as const;
const CONE = ['spotRange', 'spotInnerAngle', 'spotOuterAngle'] as const;

export const lightCodecs: Codecs = {
  'engine.AmbientLight': propertiesCodec(AmbientLight, LIGHT),
  'engine.DirectionalLight': propertiesCodec(DirectionalLight, [...LIGHT, 'direction']),
  'engine.PointLight': propertiesCodec(PointLight, [...LIGHT, 'position', 'radius', 'physical']),
  'engine.SpotLight': propertiesCodec(SpotLight, [...LIGHT, 'position', 'direction', ...CONE, 'physical']),
  'engine.RectAreaLight': propertiesCodec(RectAreaLight, [
    ...LIGHT,
    'position',
    'direction',
    'up',
    'width',
    'height',
    'radius',
  ]),
  'engine.LightProbe': propertiesCodec(LightProbe, [...LIGHT, 'position', 'radius', 'extents', 'rotation', 'map']),
};
