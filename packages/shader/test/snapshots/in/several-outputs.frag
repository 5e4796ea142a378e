layout(location = 0) out vec3 color;
layout(location = 2) out uvec2 id;
void main() {
  color = vec3(0.5);
  id = uvec2(1u, 2u);
}
