#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void main_() {
  switch (int(glFragCoord_.x)) {
    case 0: case 1: {
      color_.x = 1.0;
    }
    case 2: {
      color_.y = 1.0;
      break;
    }
    default: {
      color_.z = 1.0;
      break;
    }
  }
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
