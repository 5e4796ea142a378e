struct Input {
  @location(0) position_in0: vec4f,
  @location(1) world_in1: vec4f,
  @location(2) world_in2: vec4f,
  @location(3) world_in3: vec4f,
  @location(4) world_in4: vec4f,
}
struct Output {
  @builtin(position) position: vec4f,
}

var<private> glPosition_: vec4f;
var<private> world_: mat4x4f;
var<private> position_: vec4f;

fn main_() {
  glPosition_ = world_ * position_;
}

@vertex fn main(input: Input) -> Output {
  var output: Output;
  position_ = input.position_in0;
  world_[0] = input.world_in1;
  world_[1] = input.world_in2;
  world_[2] = input.world_in3;
  world_[3] = input.world_in4;
  main_();
  output.position = glPosition_;
  output.position.y = -output.position.y;
  output.position.z = (output.position.z + output.position.w) * 0.5;
  return output;
}
