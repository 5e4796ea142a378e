#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

struct Span_t {
  float start_;
  float end_;
};

vec4 glFragCoord_;
vec4 color_;

void main_() {
  Span_t spans_[2] = Span_t[2](Span_t(0.0, 1.0), Span_t(glFragCoord_.x, 2.0));
  Span_t chosen_ = spans_[int(glFragCoord_.y)];
  color_ = vec4(float(chosen_ == spans_[0]), chosen_.end_, 2.0, 1.0);
}

void main() {
  glFragCoord_ = gl_FragCoord;
  main_();
  color_out0 = color_;
}
