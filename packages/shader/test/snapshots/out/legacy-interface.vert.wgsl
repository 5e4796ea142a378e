struct Input {
  @location(0) position_in0: vec3f,
}
struct Output {
  @location(0) uv_v0: vec2f,
  @builtin(position) position: vec4f,
}

var<private> glPosition_: vec4f;
var<private> uv_: vec2f;
var<private> position_: vec3f;

fn main_() {
  uv_ = position_.xy;
  glPosition_ = vec4f(position_, 1.0);
}

@vertex fn main(input: Input) -> Output {
  var output: Output;
  position_ = input.position_in0;
  main_();
  output.uv_v0 = uv_;
  output.position = glPosition_;
  output.position.y = -output.position.y;
  output.position.z = (output.position.z + output.position.w) * 0.5;
  return output;
}
