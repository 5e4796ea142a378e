diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> color_: vec4f;
var<private> glFragCoord_: vec4f;

fn main_() {
  color_ = glFragCoord_;
  color_ = vec4f(color_.xy, color_.yw).yzxw;
  color_ = vec4f(color_.yw * 2.0, color_.xz).zxwy;
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
