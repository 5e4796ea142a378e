#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

bool glFrontFacing_;
float glFragDepth_;
vec4 glFragCoord_;
vec4 color_;

void main_() {
  if (!glFrontFacing_) {
    discard;
  }
  glFragDepth_ = glFragCoord_.z * 0.5;
  color_ = vec4(glFragCoord_.xy, dFdx(glFragCoord_.x), dFdy(glFragCoord_.y));
}

void main() {
  glFrontFacing_ = gl_FrontFacing;
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
  gl_FragDepth = glFragDepth_;
}
