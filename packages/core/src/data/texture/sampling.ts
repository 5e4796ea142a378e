import { InvalidArgumentError } from '../../base/errors.js';
import { checkOption } from '../../base/options.js';
import type { AddressMode, SamplerDescriptor } from '../../driver/descriptors.js';
import { TEST_FUNCTIONS, type TestFunction } from '../comparisons.js';

/** What a texture gives for coordinates outside 0 to 1. */
export type WrapMode = 'Repeat' | 'MirroredRepeat' | 'EdgeClamp';
/** The filter for a texture that is drawn larger than its texels. `Nearest` shows them as blocks. */
export type MagFilter = 'Nearest' | 'Bilinear';
/** The filter within a level, then the one between levels. */
export type MinFilter =
  | 'NearestNoMipMaps'
  | 'BilinearNoMipMaps'
  | 'NearestNearestMipMap'
  | 'BilinearNearestMipMap'
  | 'NearestLinearMipMap'
  | 'Trilinear';
/** How a shadow sampler compares its reference with the stored depth. */
export type ShadowCompareMode = TestFunction;

/** How a texture is wrapped and filtered. */
export interface SamplerOptions {
  /** For all three axes; `EdgeClamp` unless given. */
  readonly wrap?: WrapMode;
  /** For u alone, in place of `wrap`. */
  readonly wrapS?: WrapMode;
  /** For v alone, in place of `wrap`. */
  readonly wrapT?: WrapMode;
  /** For the third axis alone, in place of `wrap`. */
  readonly wrapR?: WrapMode;
  /** `Trilinear` for an image made with data or bitmaps, `BilinearNoMipMaps` for a blank one, a canvas or a video. */
  readonly minFilter?: MinFilter;
  /** `Bilinear` by default. */
  readonly magFilter?: MagFilter;
  /** The most samples taken along a slanted texel; 1 unless given. It needs `Trilinear` and `Bilinear`. */
  readonly anisotropicFilter?: number;
  /** How a shadow sampler compares its reference with the stored depth; `LessOrEqual` unless given. */
  readonly shadowCompareMode?: ShadowCompareMode;
}

export type Sampling = Required<Omit<SamplerOptions, 'wrap'>>;

const WRAP_MODES: Record<WrapMode, AddressMode> = {
  Repeat: 'repeat',
  MirroredRepeat: 'mirror-repeat',
  EdgeClamp: 'clamp-to-edge',
};

const MIN_FILTERS: Record<MinFilter, [SamplerDescriptor['minFilter'], SamplerDescriptor['mipFilter']]> = {
  NearestNoMipMaps: ['nearest', 'none'],
  BilinearNoMipMaps: ['linear', 'none'],
  NearestNearestMipMap: ['nearest', 'nearest'],
  BilinearNearestMipMap: ['linear', 'nearest'],
  NearestLinearMipMap: ['nearest', 'linear'],
  Trilinear: ['linear', 'linear'],
};

export const DEFAULT_SAMPLING: Sampling = {
  wrapS: 'EdgeClamp',
  wrapT: 'EdgeClamp',
  wrapR: 'EdgeClamp',
  minFilter: 'BilinearNoMipMaps',
  magFilter: 'Bilinear',
  anisotropicFilter: 1,
  shadowCompareMode: 'LessOrEqual',
};

/** Checks the options, and returns new settings with them applied. */
export function changeSampling(old: Sampling, options: SamplerOptions, label: string): Sampling {
  const pick = <Key extends keyof Sampling>(key: Key, allowed: object, shared?: string): Sampling[Key] =>
    checkOption(String(options[key] ?? shared ?? old[key]), Object.keys(allowed), key, label) as Sampling[Key];
  const { wrap, anisotropicFilter = old.anisotropicFilter } = options;
  if (!(anisotropicFilter >= 0)) {
    throw new InvalidArgumentError(`${label}: anisotropicFilter must be 0 or more, but is ${anisotropicFilter}.`);
  }
  return {
    wrapS: pick('wrapS', WRAP_MODES, wrap),
    wrapT: pick('wrapT', WRAP_MODES, wrap),
    wrapR: pick('wrapR', WRAP_MODES, wrap),
    minFilter: pick('minFilter', MIN_FILTERS),
    magFilter: pick('magFilter', { Nearest: 0, Bilinear: 0 }),
    anisotropicFilter,
    shadowCompareMode: pick('shadowCompareMode', TEST_FUNCTIONS),
  };
}

export function usesMipmaps(sampling: Sampling): boolean {
  return MIN_FILTERS[sampling.minFilter][1] !== 'none';
}

/** Reduces the settings to what both APIs allow for a texture. */
export function describeSampler(
  sampling: Sampling,
  filterable: boolean,
  shadow: boolean,
  maxAnisotropy: number,
): SamplerDescriptor {
  const [minFilter, mipFilter] = MIN_FILTERS[sampling.minFilter];
  const smooth = filterable && sampling.magFilter === 'Bilinear';
  const anisotropic = smooth && sampling.minFilter === 'Trilinear';
  return {
    wrap: [WRAP_MODES[sampling.wrapS], WRAP_MODES[sampling.wrapT], WRAP_MODES[sampling.wrapR]],
    magFilter: smooth ? 'linear' : 'nearest',
    minFilter: filterable ? minFilter : 'nearest',
    mipFilter: filterable || mipFilter === 'none' ? mipFilter : 'nearest',
    anisotropy: anisotropic ? Math.max(1, Math.floor(Math.min(sampling.anisotropicFilter, maxAnisotropy))) : 1,
    compare: shadow ? TEST_FUNCTIONS[sampling.shadowCompareMode] : undefined,
  };
}
