diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> color_: vec4f;
var<private> second_: f32;
var<private> first_: f32;
var<private> glFragCoord_: vec4f;

fn main_() {
  color_ = vec4f(second_);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  first_ = glFragCoord_.x;
  second_ = first_ * 2.0;
  main_();
  output.color_out0 = color_;
  return output;
}
