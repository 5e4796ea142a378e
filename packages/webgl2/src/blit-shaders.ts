import type { TextureDimension } from '@engine/core/driver';

// Each reads one sampler, on unit 0. The WebGPU driver has the same arithmetic in WGSL.

const HEADER = '#version 300 es\nprecision highp float; precision highp int;';

/** One triangle over the whole target. Vertices 3n to 3n + 2 draw layer n. */
export const COVER_VERTEX = `${HEADER}
flat out int layer;
out vec2 place;
void main() {
  int corner = gl_VertexID % 3;
  layer = gl_VertexID / 3;
  place = vec2(corner == 1 ? 2 : 0, corner == 2 ? 2 : 0);
  gl_Position = vec4(place * 2.0 - 1.0, 0, 1);
}`;

const ENCODE = 'mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, 12.92 * c, lessThan(c, vec3(0.0031308)))';

/** As core's `toStraightAlpha`, and then times alpha again, for a page blends encoded colours. */
const WITH_ALPHA = `float cover = max(max(c.r, c.g), max(c.b, c.a));
  vec3 covers = encode(vec3(cover, c.a, 0));
  color = vec4(encode(c.rgb / max(cover, 1e-6)), 1) * (c.a + covers.x - covers.y);`;

/** Reading an sRGB texture decodes it, so it is encoded again. With no uniform to look up, nothing waits for it to link. */
export function presentFragment(srgb: boolean, alpha: boolean, scaled: boolean): string {
  return `${HEADER}
uniform highp sampler2D source;
in vec2 place;
out vec4 color;
vec3 encode(vec3 c) { return ${srgb ? ENCODE : 'c'}; }
void main() {
  vec4 c = ${scaled ? 'texture(source, place)' : 'texelFetch(source, ivec2(gl_FragCoord.xy), 0)'};
  ${alpha ? WITH_ALPHA : 'color = vec4(encode(c.rgb), 1);'}
}`;
}

/** A cube has no `texelFetch`, so it is sampled towards the centre of the texel. */
const FETCH_CUBE = `vec2 p = (vec2(at.xy) + 0.5) / vec2(size.xy) * 2.0 - 1.0;
  float side = layer % 2 == 0 ? 1.0 : -1.0;
  vec3 direction = layer < 2 ? vec3(side, -p.y, -side * p.x)
    : layer < 4 ? vec3(p.x, side, side * p.y) : vec3(side * p.x, -p.y, side);
  return textureLod(source, direction, float(level));`;

const SOURCES: Record<TextureDimension, [sampler: string, fetch: string]> = {
  '2d': ['sampler2D', 'return texelFetch(source, at.xy, level);'],
  '2d-array': ['sampler2DArray', 'return texelFetch(source, ivec3(at.xy, layer), level);'],
  '3d': ['sampler3D', 'return texelFetch(source, at, level);'],
  cube: ['samplerCube', FETCH_CUBE],
};

/**
 * Declares `fetch`, which reads a texel of one level of the source, and gives `main` its `texel`. The level's size is
 * passed in, because some devices get `textureSize` wrong for levels other than the first.
 */
function readingFragment(dimension: TextureDimension, location: number, body: string): string {
  const [sampler, fetch] = SOURCES[dimension];
  return `${HEADER}
uniform highp ${sampler} source;
uniform int level;
uniform ivec3 size;
flat in int layer;
layout(location = ${location}) out vec4 color;
vec4 fetch(ivec3 at) {
  ${fetch}
}
void main() {
  ivec3 texel = ivec3(gl_FragCoord.xy, ${dimension === '3d' ? 'layer' : '0'});
  ${body}
}`;
}

/** Copies texel for texel, to the colour attachment at `location`. */
export function copyFragment(dimension: TextureDimension, location: number): string {
  return readingFragment(dimension, location, 'color = fetch(texel);');
}

/** A box filter that weighs each source texel by the part of it that is covered, so odd sizes lose nothing. */
export function downsampleFragment(dimension: TextureDimension): string {
  const body = `ivec3 halved = max(size / 2, 1), taps = min(size, 2 + size % 2);
  color = vec4(0);
  for (int z = 0; z < taps.z; z++) for (int y = 0; y < taps.y; y++) for (int x = 0; x < taps.x; x++) {
    ivec3 at = 2 * texel + ivec3(x, y, z);
    vec3 weight = vec3(min((at + 1) * halved, (texel + 1) * size) - max(at * halved, texel * size)) / vec3(size);
    color += weight.x * weight.y * weight.z * fetch(at);
  }`;
  return readingFragment(dimension, 0, body);
}
