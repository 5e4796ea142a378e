diagnostic(off, derivative_uniformity);
struct Output {
  @location(0) color_out0: vec4f,
}

@group(0) @binding(0) var layers_: texture_2d_array<f32>;
@group(0) @binding(1) var layers_sampler: sampler;
@group(0) @binding(2) var shadow_: texture_depth_2d;
@group(0) @binding(3) var shadow_sampler: sampler_comparison;
@group(0) @binding(4) var ids_: texture_2d<u32>;

var<private> color_: vec4f;

fn textureLod_fn(a: texture_2d_array<f32>, asampler: sampler, b: vec3f, c: f32) -> vec4f {
  return textureSampleLevel(a, asampler, b.xy, clamp(i32(floor(b.z + 0.5)), 0, i32(textureNumLayers(a)) - 1), c);
}

fn textureProj_fn(a: texture_depth_2d, asampler: sampler_comparison, b: vec4f) -> f32 {
  return textureSampleCompare(a, asampler, b.xy / b.w, b.z / b.w);
}

fn texelFetch_fn(a: texture_2d<u32>, b: vec2i, c: i32) -> vec4u {
  let p = b;
  return select(vec4u(), textureLoad(a, p, c), all(vec2u(p) < textureDimensions(a, c)));
}

fn textureSize_fn(a: texture_2d<u32>, b: i32) -> vec2i {
  return vec2i(textureDimensions(a, b));
}

fn main_() {
  color_ = textureLod_fn(layers_, layers_sampler, vec3f(0.5, 0.5, 2.0), 1.0);
  color_.y = textureProj_fn(shadow_, shadow_sampler, vec4f(1.0, 1.0, 0.5, 2.0));
  color_.z = f32(texelFetch_fn(ids_, textureSize_fn(ids_, 0) - 1, 0).x);
}

@fragment fn main() -> Output {
  var output: Output;
  main_();
  output.color_out0 = color_;
  return output;
}
