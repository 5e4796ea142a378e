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
  var n_ = i32(glFragCoord_.x);
  for (var i_ = 0; i_ < n_; i_ = i_ + 1) {
    if (i_ == 2) {
      continue;
    }
    color_.x = color_.x + 0.25;
  }
  for (; n_ > 8;) {
    n_ = n_ / 2;
  }
  for (var first_ = true; true; first_ = false) {
    var temp_ = first_;
    if (!temp_) {
      let temp_1 = n_ - 1;
      n_ = temp_1;
      temp_ = temp_1 > 0;
    }
    if (!temp_) {
      break;
    }
    if (n_ == 3) {
      continue;
    }
    color_.y = color_.y + 0.25;
  }
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
