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
  var i_ = i32(glFragCoord_.x);
  let temp_ = i_;
  i_ = temp_ + 1;
  let temp_1 = i_ + 1;
  i_ = temp_1;
  let sum_ = temp_ + temp_1;
  var temp_2 = sum_ > 2;
  if (temp_2) {
    let temp_3 = i_;
    i_ = temp_3 - 1;
    temp_2 = temp_3 > 0;
  }
  let both_ = temp_2;
  var temp_4: i32;
  if (both_) {
    let temp_5 = i_ + 2;
    i_ = temp_5;
    temp_4 = temp_5;
  } else {
    temp_4 = sum_;
  }
  color_ = vec4f(f32(temp_4));
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
