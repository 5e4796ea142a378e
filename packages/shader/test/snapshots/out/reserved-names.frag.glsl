#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

float fn_(float var_) {
  var_ = var_ + 1.0;
  return var_;
}

void main_() {
  float let_ = glFragCoord_.x;
  float f32_ = let_;
  float let_1 = let_ + 1.0;
  color_ = vec4(fn_(let_1), f32_, 0.0, 1.0);
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
