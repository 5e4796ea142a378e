diagnostic(off, derivative_uniformity);
struct Input {
  @location(0) @interpolate(flat) id_v0: i32,
  @location(1) @interpolate(perspective, centroid) inside_v1: vec2f,
  @location(2) linear_v2: f32,
  @builtin(position) position: vec4f,
}
struct Output {
  @location(0) color_out0: vec4f,
}

var<private> color_: vec4f;
var<private> id_: i32;
var<private> inside_: vec2f;
var<private> linear_: f32;
var<private> glFragCoord_: vec4f;

fn main_() {
  color_ = vec4f(f32(id_), inside_, linear_);
}

@fragment fn main(input: Input) -> Output {
  var output: Output;
  glFragCoord_ = input.position;
  id_ = input.id_v0;
  inside_ = input.inside_v1;
  linear_ = input.linear_v2 * glFragCoord_.w;
  main_();
  output.color_out0 = color_;
  return output;
}
