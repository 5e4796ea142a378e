diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn to_mat3_fn(a: f32) -> mat3x3f {
  return mat3x3f(a, 0.0, 0.0, 0.0, a, 0.0, 0.0, 0.0, a);
}

fn componentwise_fn(a: mat2x2f, b: f32) -> mat2x2f {
  return mat2x2f(a[0] + b, a[1] + b);
}

fn to_mat2_fn(a: mat3x3f) -> mat2x2f {
  return mat2x2f(a[0][0], a[0][1], a[1][0], a[1][1]);
}

fn inverse_fn(a: mat2x2f) -> mat2x2f {
  return mat2x2f(a[1].y, -a[0].y, -a[1].x, a[0].x) * (1.0 / determinant(a));
}

fn main_() {
  let scale_ = to_mat3_fn(glFragCoord_.x);
  let corner_ = componentwise_fn(to_mat2_fn(scale_), 1.0);
  color_ = vec4f(inverse_fn(corner_) * glFragCoord_.xy, glFragCoord_.xy * corner_);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
