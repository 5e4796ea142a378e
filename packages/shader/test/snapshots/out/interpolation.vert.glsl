#version 300 es
precision highp float;
precision highp int;
flat out int id_v0;
centroid out vec2 inside_v1;
out float linear_v2;

vec4 glPosition_;
int id_;
int glVertexID_;
int glInstanceID_;
vec2 inside_;
float linear_;

void main_() {
  id_ = glVertexID_ + glInstanceID_;
  inside_ = vec2(1.0);
  linear_ = 0.5;
  glPosition_ = vec4(0.0, 0.0, 0.0, 2.0);
}

void main() {
  glInstanceID_ = gl_InstanceID;
  glVertexID_ = gl_VertexID;
  main_();
  id_v0 = id_;
  inside_v1 = inside_;
  linear_v2 = linear_ * glPosition_.w;
  gl_Position = glPosition_;
  gl_PointSize = 1.0;
}
