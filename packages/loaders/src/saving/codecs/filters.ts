import { Material } from '@engine/core';
import {
  BloomFilter,
  DepthOfFieldFilter,
  Filter,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  MaterialFilter,
  MotionBlurFilter,
  ShaderFilter,
  SSAOFilter,
  TemporalAAFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '@engine/effects';
import { type Codec, type Codecs, propertiesCodec, readProperties, writeProperties } from '../codec.js';
import { sampleDefinition } from './materials.js';

export const FILTER = ['name', 'enabled'] as const;
const PROCESSOR = ['numSamples', 'writeDepth', 'filterBackground'] as const;

const filter: Codec<Filter> = {
  type: Filter,
  samples: () => [],
  write: (filter, output) => writeProperties(filter, FILTER, output),
  create: () => undefined,
  fill: (filter, input) => readProperties(filter, FILTER, input),
};

/** A `ShaderFilter` adds nothing but a constructor that makes the material. */
const wrap = (type: typeof MaterialFilter | typeof ShaderFilter, material: Material): MaterialFilter =>
  Reflect.construct(MaterialFilter, [material], type);

/** Without `fill`, since a subclass brings its own material. */
const materialFilter = (type: typeof MaterialFilter | typeof ShaderFilter): Codec<MaterialFilter> => ({
  type,
  samples: () => [wrap(type, new Material(sampleDefinition()))],
  write(filter, output) {
    // These hold the last frame's picture.
    const material = filter.material.clone().set('Texture', null);
    if (filter.needsDepth) material.set('DepthTexture', null);
    output.substitute(filter.material, material);
    writeProperties(filter, [...FILTER, 'material'], output);
  },
  create(input) {
    const filter = wrap(type, input.require<Material>('material', Material));
    readProperties(filter, FILTER, input);
    return filter;
  },
});

const processor: Codec<FilterPostProcessor> = {
  type: FilterPostProcessor,
  samples: () => [new FilterPostProcessor()],
  write(processor, output) {
    writeProperties(processor, PROCESSOR, output);
    output.writeList('filters', processor.filters);
  },
  create: () => new FilterPostProcessor(),
  fill(processor, input) {
    readProperties(processor, PROCESSOR, input);
    processor.removeAllFilters();
    for (const filter of input.readList('filters', Filter)) processor.addFilter(filter);
  },
};

export const filterCodecs: Codecs = {
  'engine.effects.Filter': filter,
  'engine.effects.FilterPostProcessor': processor,
  'engine.effects.MaterialFilter': materialFilter(MaterialFilter),
  'engine.effects.ShaderFilter': materialFilter(ShaderFilter),
  'engine.effects.BloomFilter': propertiesCodec(BloomFilter, [
    ...FILTER,
    'glowMode',
    'bloomIntensity',
    'exposureCutOff',
    'spread',
  ]),
  'engine.effects.DepthOfFieldFilter': propertiesCodec(DepthOfFieldFilter, [
    ...FILTER,
    'focusDistance',
    'focusRange',
    'blurScale',
  ]),
  'engine.effects.FogFilter': propertiesCodec(FogFilter, [
    ...FILTER,
    'fogColor',
    'fogDensity',
    'fogDistance',
    'coversSky',
  ]),
  'engine.effects.FXAAFilter': propertiesCodec(FXAAFilter, [...FILTER, 'edgeThreshold', 'softness']),
  'engine.effects.MotionBlurFilter': propertiesCodec(MotionBlurFilter, [...FILTER, 'shutter']),
  'engine.effects.TemporalAAFilter': propertiesCodec(TemporalAAFilter, [...FILTER, 'renderScale']),
  'engine.effects.SSAOFilter': propertiesCodec(SSAOFilter, [...FILTER, 'sampleRadius', 'intensity', 'bias']),
  'engine.effects.ToneMapFilter': propertiesCodec(ToneMapFilter, [...FILTER, 'operator', 'exposure']),
  'engine.effects.TranslucentBucketFilter': propertiesCodec(TranslucentBucketFilter, FILTER),
};
