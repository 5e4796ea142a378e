#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void main_() {
  mat3 scale_ = mat3(glFragCoord_.x);
  mat2 corner_ = mat2(scale_) + 1.0;
  color_ = vec4(inverse(corner_) * glFragCoord_.xy, glFragCoord_.xy * corner_);
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
