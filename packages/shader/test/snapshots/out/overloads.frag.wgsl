diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> color_: vec4f;
var<private> glFragCoord_: vec4f;

fn twice_(value_: f32) -> f32 {
  return 2.0 * value_;
}

fn twice_1(value_: vec3f) -> vec3f {
  return value_ + value_;
}

fn main_() {
  color_ = vec4f(twice_1(glFragCoord_.xyz), twice_(glFragCoord_.w));
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
