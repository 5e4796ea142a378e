#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void main_() {
  int whole_ = int(glFragCoord_.x);
  uint count_ = uint(whole_);
  float half_ = float(whole_ / 2);
  vec2 pair_ = vec2(ivec2(whole_, 1));
  color_ = vec4(pair_ * 2.0, half_, float(count_) + 0.5);
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
