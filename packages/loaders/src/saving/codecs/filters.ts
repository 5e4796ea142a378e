import { Material } from '@engine/core';
import {
  BloomFilter,
  DepthOfFieldFilter,
  Filter,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  MaterialFilter,
  ShaderFilter,
  SSAOFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '@engine/effects';
import { type Codec, type Codecs, propertiesCodec, readProperties, writeProperties } from '../codec.js';

const FILTER = ['name', 'enabled'] as const;
const PROCESSOR = ['numSamples', 'writeDepth', 'filterBackground'] as const;

const filter: Codec<Filter> = {
  type: Filter,
  isAbstract: true,
  write: (filter, output) => writeProperties(filter, FILTER, output),
  create: () => undefined,
  fill: (filter, input) => readProperties(filter, FILTER, input),
};

/** Without `fill`, since a subclass brings its own material. */
const materialFilter: Codec<MaterialFilter> = {
  type: MaterialFilter,
  alsoFor: [ShaderFilter],
  write(filter, output) {
    // These hold the last frame's picture.
    const material = filter.material.clone().set('Texture', null);
    if (filter.needsDepth) material.set('DepthTexture', null);
    output.exporter.substitute(filter.material, material);
    writeProperties(filter, [...FILTER, 'material'], output);
  },
  create(input) {
    const filter = new MaterialFilter(input.require<Material>('material', Material));
    readProperties(filter, FILTER, input);
    return filter;
  },
};

const processor: Codec<FilterPostProcessor> = {
  type: FilterPostProcessor,
  write(processor, output) {
    writeProperties(processor, PROCESSOR, output);
    output.writeList('filters', processor.filters);
  },
  create: () => new FilterPostProcessor(),
  fill(processor, input) {
    readProperties(processor, PROCESSOR, input);
    for (const filter of processor.filters) processor.removeFilter(filter);
    for (const filter of input.readList('filters', Filter)) processor.addFilter(filter);
  },
};

export const filterCodecs: Codecs = {
  'engine.effects.Filter': filter,
  'engine.effects.FilterPostProcessor': processor,
  'engine.effects.MaterialFilter': materialFilter,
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
  'engine.effects.SSAOFilter': propertiesCodec(SSAOFilter, [...FILTER, 'sampleRadius', 'intensity', 'bias']),
  'engine.effects.ToneMapFilter': propertiesCodec(ToneMapFilter, [...FILTER, 'operator', 'exposure']),
  'engine.effects.TranslucentBucketFilter': propertiesCodec(TranslucentBucketFilter, FILTER),
};
