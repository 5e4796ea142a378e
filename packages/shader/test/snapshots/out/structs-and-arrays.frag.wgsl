diagnostic(off, derivative_uniformity);
struct Input {
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

struct Span_t {
  start_: f32,
  end_: f32,
}

var<private> glFragCoord_: vec4f;
var<private> color_: vec4f;

fn equal_fn(a: Span_t, b: Span_t) -> bool {
  if (!(a.start_ == b.start_)) { return false; }
  if (!(a.end_ == b.end_)) { return false; }
  return true;
}

fn main_() {
  let spans_ = array<Span_t, 2>(Span_t(0.0, 1.0), Span_t(glFragCoord_.x, 2.0));
  let chosen_ = spans_[i32(glFragCoord_.y)];
  color_ = vec4f(f32(equal_fn(chosen_, spans_[0])), chosen_.end_, 2.0, 1.0);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  main_();
  output.color_out0 = color_;
  return output;
}
