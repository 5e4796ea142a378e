#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void main_() {
  int i_ = int(glFragCoord_.x);
  int temp_ = i_;
  i_ = temp_ + 1;
  int temp_1 = i_ + 1;
  i_ = temp_1;
  int sum_ = temp_ + temp_1;
  bool temp_2 = sum_ > 2;
  if (temp_2) {
    int temp_3 = i_;
    i_ = temp_3 - 1;
    temp_2 = temp_3 > 0;
  }
  bool both_ = temp_2;
  int temp_4;
  if (both_) {
    int temp_5 = i_ + 2;
    i_ = temp_5;
    temp_4 = temp_5;
  } else {
    temp_4 = sum_;
  }
  color_ = vec4(float(temp_4));
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
