#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

uniform highp usampler2D Items_;

vec4 color_;

uvec4 Items_texel_fn(int index) {
  return texelFetch(Items_, ivec2(index & 2047, index >> 11), 0);
}

vec3 Items_items_place_fn(int index_) {
  return uintBitsToFloat(Items_texel_fn(index_).xyz);
}

uint Items_items_kind_fn(int index_) {
  return Items_texel_fn(index_).w;
}

void main_() {
  int last_ = ((int(texelFetch(Items_, textureSize(Items_, 0) - 1, 0).x) - 0) / 16) - 1;
  color_ = vec4(Items_items_place_fn(last_), float(Items_items_kind_fn(0)));
}

void main() {
  main_();
  color_out0 = color_;
}
