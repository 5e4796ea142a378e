import { vec3 } from 'gl-matrix';

export const unit = (v) => vec3.normalize([], v);
export const glsl = (v) => `vec${v.length}(${v.join(', ')})`;
export const mix = (a, b, share) => a.map((value, i) => value + (b[i] - value) * share);
export const scaled = (v, factor) => v.map((value) => value * factor);
export const defining = (...macros) => Object.fromEntries(macros.map((macro) => [macro, true]));

/** A texture of half floats, as `pages/shading.ts` takes it. */
export const floats = (kind, width, height, texel, layers = kind === 'TextureCubeMap' ? 6 : 1) => ({
  class: kind,
  width,
  height,
  ...(kind === 'TextureArray' && { layers }),
  format: 'rgba16float',
  minFilter: 'BilinearNoMipMaps',
  data: Float32Array.from({ length: 4 * width * height * layers }, (_, i) => texel(i >> 2)[i & 3]),
});

/** Red is u and green is v, except within half a texel of the edge. Alpha is 1 - u. */
export const RAMP = floats('Texture2D', 16, 16, (i) => {
  const [u, v] = [((i % 16) + 0.5) / 16, ((i >> 4) + 0.5) / 16];
  return [u, v, 0, 1 - u];
});
