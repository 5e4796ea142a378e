diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn main_() {
  let whole_ = i32(glFragCoord_.x);
  let count_ = u32(whole_);
  let half_ = f32(whole_ / 2);
  let pair_ = vec2f(vec2i(whole_, 1));
  color_ = vec4f(pair_ * 2.0, half_, f32(count_) + 0.5);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
