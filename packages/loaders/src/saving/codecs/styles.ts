import {
  AutoExposureFilter,
  CartoonEdgeFilter,
  ColorTableFilter,
  CrossHatchFilter,
  DitherFilter,
  FadeFilter,
  LightScatteringFilter,
  PosterizationFilter,
  RadialBlurFilter,
} from '@engine/effects';
import { type Codecs, propertiesCodec } from '../codec.js';
import { FILTER } from './filters.js';

/** The filters that restyle or grade a picture. */
export const styleCodecs: Codecs = {
  'engine.effects.AutoExposureFilter': propertiesCodec(AutoExposureFilter, [
    ...FILTER,
    'key',
    'minExposure',
    'maxExposure',
    'brightenTime',
    'darkenTime',
  ]),
  'engine.effects.CartoonEdgeFilter': propertiesCodec(CartoonEdgeFilter, [
    ...FILTER,
    'edgeColor',
    'edgeWidth',
    'edgeIntensity',
    'normalThreshold',
    'normalSensitivity',
    'depthThreshold',
    'depthSensitivity',
  ]),
  'engine.effects.ColorTableFilter': propertiesCodec(ColorTableFilter, [...FILTER, 'table', 'intensity', 'colorSpace']),
  'engine.effects.CrossHatchFilter': propertiesCodec(CrossHatchFilter, [
    ...FILTER,
    'lineColor',
    'paperColor',
    'colorInfluenceLine',
    'colorInfluencePaper',
    'luminance1',
    'luminance2',
    'luminance3',
    'luminance4',
    'luminance5',
    'fillValue',
    'lineThickness',
    'lineDistance',
  ]),
  'engine.effects.DitherFilter': propertiesCodec(DitherFilter, [...FILTER, 'bits']),
  'engine.effects.FadeFilter': propertiesCodec(FadeFilter, [...FILTER, 'duration', 'value', 'direction']),
  'engine.effects.LightScatteringFilter': propertiesCodec(LightScatteringFilter, [
    ...FILTER,
    'lightPosition',
    'lightDensity',
    'blurStart',
    'blurWidth',
    'nbSamples',
    'adaptative',
  ]),
  'engine.effects.PosterizationFilter': propertiesCodec(PosterizationFilter, [
    ...FILTER,
    'numColors',
    'gamma',
    'strength',
  ]),
  'engine.effects.RadialBlurFilter': propertiesCodec(RadialBlurFilter, [...FILTER, 'sampleDistance', 'sampleStrength']),
};
