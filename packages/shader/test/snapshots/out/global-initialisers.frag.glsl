#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 color_;
float second_;
float first_;
vec4 glFragCoord_;

void main_() {
  color_ = vec4(second_);
}

void main() {
  glFragCoord_ = gl_FragCoord;
  first_ = glFragCoord_.x;
  second_ = first_ * 2.0;
  main_();
  color_out0 = color_;
}
