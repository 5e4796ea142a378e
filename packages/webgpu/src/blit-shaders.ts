// The WebGL2 driver has the same arithmetic in GLSL.

/** One triangle over the whole target. Vertices 3n to 3n + 2 draw layer n. */
export const COVER_VERTEX = `
struct Pixel { @builtin(position) position: vec4f, @location(0) @interpolate(flat) layer: i32 }
@vertex fn cover(@builtin(vertex_index) index: u32) -> Pixel {
  let corner = select(vec2f(-1), vec2f(3), vec2u(index % 3) == vec2u(1, 2));
  return Pixel(vec4f(corner, 0, 1), i32(index / 3));
}`;

const ENCODE = 'select(1.055 * pow(c, vec3f(1 / 2.4)) - 0.055, 12.92 * c, c < vec3f(0.0031308))';

/** As core's `toStraightAlpha`, and then times alpha again, for a page blends encoded colours. */
const WITH_ALPHA = `let cover = max(max(c.r, c.g), max(c.b, c.a));
  let covers = encode(vec3f(cover, c.a, 0));
  return vec4f(encode(c.rgb / max(cover, 1e-6)), 1) * (c.a + covers.x - covers.y);`;

/** The one place where rows are flipped. Reading an sRGB texture decodes it, so it is encoded again. */
function present(srgb: boolean, alpha: boolean): string {
  return `
@group(0) @binding(0) var source: texture_2d<f32>;
fn encode(c: vec3f) -> vec3f { return ${srgb ? ENCODE : 'c'}; }
@fragment fn main(pixel: Pixel) -> @location(0) vec4f {
  let at = vec2u(pixel.position.xy);
  let c = textureLoad(source, vec2u(at.x, textureDimensions(source).y - 1 - at.y), 0);
  ${alpha ? WITH_ALPHA : 'return vec4f(encode(c.rgb), 1);'}
}`;
}

/** A box filter that weighs each source texel by the part of it that is covered, so odd sizes lose nothing. */
function downsample(volume: boolean): string {
  return `
@group(0) @binding(0) var source: ${volume ? 'texture_3d' : 'texture_2d_array'}<f32>;
@fragment fn main(pixel: Pixel) -> @location(0) vec4f {
  let size = vec3i(vec3u(textureDimensions(source)${volume ? '' : ', 1'}));
  let texel = vec3i(vec2i(pixel.position.xy), ${volume ? 'pixel.layer' : '0'});
  let halved = max(size / 2, vec3i(1));
  let taps = min(size, 2 + size % 2);
  var color = vec4f();
  for (var z = 0; z < taps.z; z++) { for (var y = 0; y < taps.y; y++) { for (var x = 0; x < taps.x; x++) {
    let at = 2 * texel + vec3i(x, y, z);
    let weight = vec3f(min((at + 1) * halved, (texel + 1) * size) - max(at * halved, texel * size)) / vec3f(size);
    color += weight.x * weight.y * weight.z * textureLoad(source, ${volume ? 'at' : 'at.xy, pixel.layer'}, 0);
  }}}
  return color;
}`;
}

function copy(volume: boolean): string {
  return `
@group(0) @binding(0) var source: ${volume ? 'texture_3d' : 'texture_2d_array'}<f32>;
@fragment fn main(pixel: Pixel) -> @location(0) vec4f {
  let at = vec2i(pixel.position.xy);
  return textureLoad(source, ${volume ? 'vec3i(at, pixel.layer)' : 'at, pixel.layer'}, 0);
}`;
}

const RESOLVE_DEPTH = `
@group(0) @binding(0) var source: texture_depth_multisampled_2d;
@fragment fn main(pixel: Pixel) -> @builtin(frag_depth) f32 {
  return textureLoad(source, vec2u(pixel.position.xy), 0);
}`;

export const BLIT_FRAGMENTS = {
  present: present(false, false),
  presentSrgb: present(true, false),
  presentAlpha: present(false, true),
  presentSrgbAlpha: present(true, true),
  downsampleLayers: downsample(false),
  downsampleVolume: downsample(true),
  copyLayers: copy(false),
  copyVolume: copy(true),
  resolveDepth: RESOLVE_DEPTH,
};
