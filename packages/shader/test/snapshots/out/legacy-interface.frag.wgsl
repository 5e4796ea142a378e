diagnostic(off, derivative_uniformity);
struct Input {
  @location(0) uv_v0: vec2f,
}
struct Output {
  @location(0) glFragColor_out0: vec4f,
}

@group(0) @binding(0) var picture_: texture_2d<f32>;
@group(0) @binding(1) var picture_sampler: sampler;

var<private> glFragColor_: vec4f;
var<private> uv_: vec2f;

fn main_() {
  glFragColor_ = textureSample(picture_, picture_sampler, uv_);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  uv_ = input.uv_v0;
  main_();
  output.glFragColor_out0 = glFragColor_;
  return output;
}
