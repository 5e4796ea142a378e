#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;

struct Light_t {
  vec3 direction_;
  float power_;
};

layout(std140) uniform Scene_ {
  bool lit_;
  mat2 turn_;
  float weights_[2];
  Light_t light_;
} Scene_block;

vec4 color_;

void main_() {
  color_ = vec4(Scene_block.turn_[1], Scene_block.weights_[1], Scene_block.lit_ ? Scene_block.light_.power_ : 0.0);
}

void main() {
  main_();
  color_out0 = color_;
}
