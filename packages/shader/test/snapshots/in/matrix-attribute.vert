layout(location = 0) in vec4 position;
layout(location = 1) in mat4 world;
void main() {
  gl_Position = world * position;
}
