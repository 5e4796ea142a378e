#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

uniform highp sampler2DArray layers_;
uniform highp sampler2DShadow shadow_;
uniform highp usampler2D ids_;

vec4 color_;

void main_() {
  color_ = textureLod(layers_, vec3(0.5, 0.5, 2.0), 1.0);
  color_.y = textureProj(shadow_, vec4(1.0, 1.0, 0.5, 2.0));
  color_.z = float(texelFetch(ids_, textureSize(ids_, 0) - 1, 0).x);
}

void main() {
  main_();
  color_out0 = color_;
}
