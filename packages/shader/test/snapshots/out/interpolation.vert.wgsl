struct Input {
  @builtin(vertex_index) vertex_index: u32,
  @builtin(instance_index) instance_index: u32,
}
struct Output {
  @location(0) @interpolate(flat) id_v0: i32,
  @location(1) @interpolate(perspective, centroid) inside_v1: vec2f,
  @location(2) linear_v2: f32,
  @builtin(position) position: vec4f,
}

var<private> glPosition_: vec4f;
var<private> id_: i32;
var<private> glVertexID_: i32;
var<private> glInstanceID_: i32;
var<private> inside_: vec2f;
var<private> linear_: f32;

fn main_() {
  id_ = glVertexID_ + glInstanceID_;
  inside_ = vec2f(1.0);
  linear_ = 0.5;
  glPosition_ = vec4f(0.0, 0.0, 0.0, 2.0);
}

@vertex fn main(input: Input) -> Output {
  var output: Output;
  glInstanceID_ = i32(input.instance_index);
  glVertexID_ = i32(input.vertex_index);
  main_();
  output.id_v0 = id_;
  output.inside_v1 = inside_;
  output.linear_v2 = linear_ * glPosition_.w;
  output.position = glPosition_;
  output.position.y = -output.position.y;
  output.position.z = (output.position.z + output.position.w) * 0.5;
  return output;
}
