diagnostic(off, derivative_uniformity);
struct Output {
  @location(0) color_out0: vec4f,
}

const ROOT_ = 4.0;
var<private> color_: vec4f;

fn main_() {
  var values_: array<f32, 6>;
  values_[5] = ROOT_;
  color_ = vec4f(values_[5], 3.0, 4294967296.0, -2147483648.0);
}

@fragment fn main() -> Output {
  var output: Output;
  main_();
  output.color_out0 = color_;
  return output;
}
