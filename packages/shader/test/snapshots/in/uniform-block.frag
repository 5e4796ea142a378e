struct Light { vec3 direction; float power; };
layout(std140) uniform Scene {
  bool lit;
  mat2 turn;
  float weights[2];
  Light light;
};
out vec4 color;
void main() {
  color = vec4(turn[1], weights[1], lit ? light.power : 0.0);
}
