#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 color_;
vec4 glFragCoord_;

void main_() {
  color_ = glFragCoord_;
  color_.zx = color_.xy;
  color_.yw = color_.yw * 2.0;
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
