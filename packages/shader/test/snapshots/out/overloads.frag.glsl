#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 color_;
vec4 glFragCoord_;

float twice_(float value_) {
  return 2.0 * value_;
}

vec3 twice_1(vec3 value_) {
  return value_ + value_;
}

void main_() {
  color_ = vec4(twice_1(glFragCoord_.xyz), twice_(glFragCoord_.w));
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
