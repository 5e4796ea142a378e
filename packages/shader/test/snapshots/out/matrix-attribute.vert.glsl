#version 300 es
precision highp float;
precision highp int;
layout(location = 0) in vec4 position_in0;
layout(location = 1) in vec4 world_in1;
layout(location = 2) in vec4 world_in2;
layout(location = 3) in vec4 world_in3;
layout(location = 4) in vec4 world_in4;

vec4 glPosition_;
mat4 world_;
vec4 position_;

void main_() {
  glPosition_ = world_ * position_;
}

void main() {
  position_ = position_in0;
  world_[0] = world_in1;
  world_[1] = world_in2;
  world_[2] = world_in3;
  world_[3] = world_in4;
  main_();
  gl_Position = glPosition_;
  gl_PointSize = 1.0;
}
