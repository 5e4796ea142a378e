#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

const float ROOT_ = 4.0;
vec4 color_;

void main_() {
  float values_[6];
  values_[5] = ROOT_;
  color_ = vec4(values_[5], 3.0, 4294967296.0, -2147483648.0);
}

void main() {
  main_();
  color_out0 = color_;
}
