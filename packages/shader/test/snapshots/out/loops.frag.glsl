#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

vec4 glFragCoord_;
vec4 color_;

void main_() {
  int n_ = int(glFragCoord_.x);
  for (int i_ = 0; i_ < n_; i_ = i_ + 1) {
    if (i_ == 2) {
      continue;
    }
    color_.x = color_.x + 0.25;
  }
  for (; n_ > 8;) {
    n_ = n_ / 2;
  }
  for (bool first_ = true; true; first_ = false) {
    bool temp_ = first_;
    if (!temp_) {
      int temp_1 = n_ - 1;
      n_ = temp_1;
      temp_ = temp_1 > 0;
    }
    if (!temp_) {
      break;
    }
    if (n_ == 3) {
      continue;
    }
    color_.y = color_.y + 0.25;
  }
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
