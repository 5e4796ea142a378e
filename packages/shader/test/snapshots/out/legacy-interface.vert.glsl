#version 300 es
precision highp float;
precision highp int;
layout(location = 0) in vec3 position_in0;
out vec2 uv_v0;

vec4 glPosition_;
vec2 uv_;
vec3 position_;

void main_() {
  uv_ = position_.xy;
  glPosition_ = vec4(position_, 1.0);
}

void main() {
  position_ = position_in0;
  main_();
  uv_v0 = uv_;
  gl_Position = glPosition_;
  gl_PointSize = 1.0;
}
