#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

uniform highp usampler2D Table_;
layout(std140) uniform Choice_ {
  int index_;
} Choice_block;

vec4 color_;

uvec4 Table_texel_fn(int index) {
  return texelFetch(Table_, ivec2(index & 2047, index >> 11), 0);
}

float Table_rows_2_fn(int index_) {
  return uintBitsToFloat(Table_texel_fn(index_).z);
}

float Table_rows_fn(int index_, int index_1) {
  return uintBitsToFloat(Table_texel_fn((index_ * 4 + index_1) >> 2)[(index_ * 4 + index_1) & 3]);
}

vec4 Table_rows_fn1(int index_) {
  return uintBitsToFloat(Table_texel_fn(index_));
}

void main_() {
  color_ = vec4(Table_rows_2_fn(Choice_block.index_), Table_rows_fn(Choice_block.index_ >> 2, Choice_block.index_ & 3), Table_rows_fn1(Choice_block.index_).xy);
}

void main() {
  main_();
  color_out0 = color_;
}
