#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void main_() {
  int n_ = int(glFragCoord_.x);
  color_ = vec4(mod(glFragCoord_.xy, -3.0), float(n_ % 3), float((n_ << 2) | ((n_ >> n_) & 1)));
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
