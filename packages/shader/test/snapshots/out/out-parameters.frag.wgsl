diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn split_(value_: ptr<function, f32>, rest_: ptr<function, f32>) {
  (*rest_) = fract((*value_));
  (*value_) = (*value_) - (*rest_);
}

fn main_() {
  var whole_ = glFragCoord_.x;
  var temp_ = color_.y;
  split_(&whole_, &temp_);
  color_.y = temp_;
  color_.x = whole_;
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
