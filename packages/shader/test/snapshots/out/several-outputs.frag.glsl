#version 300 es
precision highp float;
precision highp int;
layout(location = 0) out vec4 color_out0;
layout(location = 2) out uvec4 id_out2;

vec3 color_;
uvec2 id_;

void main_() {
  color_ = vec3(0.5);
  id_ = uvec2(1u, 2u);
}

void main() {
  main_();
  color_out0 = vec4(color_, 1.0);
  id_out2 = uvec4(id_, uvec2(0u, 1u));
}
