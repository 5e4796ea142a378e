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
  var firstCase_: i32;
  switch (i32(glFragCoord_.x)) {
    case 0, 1: { firstCase_ = 0; }
    case 2: { firstCase_ = 1; }
    case default: { firstCase_ = 2; }
  }
  switch (0) {
    default: {
      if (firstCase_ <= 0) {
        color_.x = 1.0;
      }
      if (firstCase_ <= 1) {
        color_.y = 1.0;
        break;
      }
      if (firstCase_ <= 2) {
        color_.z = 1.0;
      }
    }
  }
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
