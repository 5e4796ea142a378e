diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn mod_fn(a: vec2f, b: f32) -> vec2f {
  return a - b * floor(a / b);
}

fn main_() {
  let n_ = i32(glFragCoord_.x);
  color_ = vec4f(mod_fn(glFragCoord_.xy, -3.0), f32(n_ % 3), f32(((n_ << 2u) | ((n_ >> u32(n_)) & 1))));
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
