#version 300 es
precision highp float;
precision highp int;
flat in int id_v0;
centroid in vec2 inside_v1;
in float linear_v2;
layout(location = 0) out vec4 color_out0;

vec4 color_;
int id_;
vec2 inside_;
float linear_;
vec4 glFragCoord_;

void main_() {
  color_ = vec4(float(id_), inside_, linear_);
}

void main() {
  glFragCoord_ = gl_FragCoord;
  id_ = id_v0;
  inside_ = inside_v1;
  linear_ = linear_v2 * glFragCoord_.w;
  main_();
  color_out0 = color_;
}
