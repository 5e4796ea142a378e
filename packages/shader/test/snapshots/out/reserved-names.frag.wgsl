diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn fn_(var_argument: f32) -> f32 {
  var var_ = var_argument;
  var_ = var_ + 1.0;
  return var_;
}

fn main_() {
  let let_ = glFragCoord_.x;
  let f32_ = let_;
  let let_1 = let_ + 1.0;
  color_ = vec4f(fn_(let_1), f32_, 0.0, 1.0);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
