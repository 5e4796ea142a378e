import {
  BloomFilter,
  CartoonEdgeFilter,
  CrossHatchFilter,
  DepthOfFieldFilter,
  FadeFilter,
  Filter,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  type GlowMode,
  LightScatteringFilter,
  PosterizationFilter,
  RadialBlurFilter,
  SSAOFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '@engine/effects';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { NEEDLESS } from './scene.js';

export function filter(make: (input: Input) => Filter): Reader<Filter> {
  return {
    create(input) {
      const filter = make(input);
      filter.name = input.readString('name', filter.name);
      filter.enabled = input.readBoolean('enabled', true);
      return filter;
    },
  };
}

/** Sets those of a filter's settings that the file has. jME leaves out any that has its default. */
export function readSettings<T extends object>(filter: T, names: readonly (keyof T & string)[], input: Input): T {
  for (const name of names.filter((each) => input.has(each))) {
    const kind = typeof filter[name];
    const value =
      kind === 'number'
        ? input.readNumber(name)
        : kind === 'boolean'
          ? input.readBoolean(name)
          : input.readNumbers(name);
    Object.assign(filter, { [name]: value });
  }
  return filter;
}

/** For a filter whose settings have jME's names, meanings and defaults. */
const likeJme = <T extends Filter>(type: new () => T, names: readonly (keyof T & string)[]): Reader<Filter> =>
  filter((input) => readSettings(new type(), names, input));

// These filters work in other ways than jME's. Where a setting has another scale, its ratio to the default is kept.

const bloom = filter((input) => {
  const bloom = new BloomFilter({ glowMode: input.readString('glowMode', 'Scene') as GlowMode });
  bloom.bloomIntensity *= input.readNumber('bloomIntensity', 2) / 2;
  // jME raises brightness to a power to dim dark areas. Cut off at the brightness where that gives one half.
  bloom.exposureCutOff = Math.max(
    input.readNumber('exposureCutOff', 0),
    0.5 ** (1 / input.readNumber('exposurePower', 5)),
  );
  bloom.spread = Math.min((bloom.spread * input.readNumber('blurScale', 1.5)) / 1.5, 1);
  return bloom;
});

const ssao = filter((input) => {
  const ssao = new SSAOFilter();
  ssao.sampleRadius *= input.readNumber('sampleRadius', 5.1) / 5.1;
  ssao.intensity *= input.readNumber('intensity', 1.5) / 1.5;
  return ssao;
});

const fog = filter(
  (input) =>
    new FogFilter({
      fogColor: input.readNumbers('fogColor', [1, 1, 1, 1]),
      fogDensity: input.readNumber('fogDensity', 0.7),
      fogDistance: input.readNumber('fogDistance', 1000),
    }),
);

const depthOfField = filter(
  (input) =>
    new DepthOfFieldFilter({
      focusDistance: input.readNumber('focusDistance', 50),
      focusRange: input.readNumber('focusRange', 10),
      blurScale: input.readNumber('blurScale', 1),
    }),
);

export const readers: Readers = {
  'com.jme3.post.FilterPostProcessor': {
    create: (input) =>
      new FilterPostProcessor({
        filters: input.readList('filters', Filter),
        // 1 is jME's default and rarely a choice, so use the engine's setting then.
        numSamples: input.readNumber('numSamples', 1) > 1 ? 4 : undefined,
      }),
  },
  'com.jme3.post.filters.BloomFilter': bloom,
  'com.jme3.post.filters.CartoonEdgeFilter': likeJme(CartoonEdgeFilter, [
    'edgeColor',
    'edgeWidth',
    'edgeIntensity',
    'normalThreshold',
    'normalSensitivity',
    'depthThreshold',
    'depthSensitivity',
  ]),
  'com.jme3.post.filters.CrossHatchFilter': likeJme(CrossHatchFilter, [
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
  'com.jme3.post.filters.FadeFilter': likeJme(FadeFilter, ['duration', 'value']),
  'com.jme3.post.filters.LightScatteringFilter': likeJme(LightScatteringFilter, [
    'lightPosition',
    'lightDensity',
    'blurStart',
    'blurWidth',
    'nbSamples',
    'adaptative',
  ]),
  'com.jme3.post.filters.PosterizationFilter': likeJme(PosterizationFilter, ['numColors', 'gamma', 'strength']),
  'com.jme3.post.filters.RadialBlurFilter': filter(
    (input) =>
      new RadialBlurFilter({
        sampleDistance: input.readNumber('sampleDist', 1),
        sampleStrength: input.readNumber('sampleStrength', 2.2),
      }),
  ),
  'com.jme3.post.filters.DepthOfFieldFilter': depthOfField,
  'com.jme3.post.filters.FogFilter': fog,
  'com.jme3.post.filters.FXAAFilter': filter(() => new FXAAFilter()),
  'com.jme3.post.filters.ToneMapFilter': filter(() => new ToneMapFilter({ operator: 'ACES' })),
  'com.jme3.post.filters.KHRToneMapFilter': filter(() => new ToneMapFilter()),
  'com.jme3.post.filters.TranslucentBucketFilter': filter(() => new TranslucentBucketFilter()),
  'com.jme3.post.ssao.SSAOFilter': ssao,
  // The engine's output is encoded already.
  'com.jme3.post.filters.GammaCorrectionFilter': NEEDLESS,
};
