#version 300 es
precision highp float;
precision highp int;
in vec2 uv_v0;
layout(location = 0) out vec4 glFragColor_out0;

uniform highp sampler2D picture_;

vec4 glFragColor_;
vec2 uv_;

void main_() {
  glFragColor_ = texture(picture_, uv_);
}

void main() {
  uv_ = uv_v0;
  main_();
  glFragColor_out0 = glFragColor_;
}
