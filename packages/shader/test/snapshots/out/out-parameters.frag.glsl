#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void split_(inout float value_, inout float rest_) {
  rest_ = fract(value_);
  value_ = value_ - rest_;
}

void main_() {
  float whole_ = glFragCoord_.x;
  float temp_ = color_.y;
  split_(whole_, temp_);
  color_.y = temp_;
  color_.x = whole_;
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
